package aca.events;

/** What a worker undoes when it learns of an event in its past. The history is the same. */
public enum Rollback {
  /** Only the events that depend on the changed sites, found by spreading out from them. */
  BREADTH_FIRST,
  /** Every later event of the worker, as in traditional Time Warp. */
  DOMAIN
}
