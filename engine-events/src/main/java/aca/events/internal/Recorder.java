package aca.events.internal;

/** Told of an event's accesses before they happen. */
public interface Recorder {
  /** Called before an event's first change to a slot, and maybe before later ones. */
  void writing(int slot);

  /** Called before every read, but only in an event that runs after later ones. */
  default void readingLate(int slot) {}
}
