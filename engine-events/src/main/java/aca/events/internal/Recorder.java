package aca.events.internal;

/** Told of an event's accesses before they happen. */
public interface Recorder {
  /** Called before every change to a slot. */
  void writing(int slot);

  /** Called before every read, but only in an event that runs after later ones. */
  default void readingLate(int slot) {}
}
