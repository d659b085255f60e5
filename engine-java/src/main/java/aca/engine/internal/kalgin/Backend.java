package aca.engine.internal.kalgin;

/** A way to run the updates. Other modules add theirs as services. */
public interface Backend {
  /** As {@code --backend} takes it. */
  String name();

  /**
   * Makes an executor that holds the first state, or throws a {@code RunException} that says why
   * not and what to do.
   *
   * @param automatic whether {@code auto} is asking, which wants nothing slower than all CPU cores
   */
  Executor open(Job job, boolean automatic);
}
