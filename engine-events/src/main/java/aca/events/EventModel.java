package aca.events;

import java.util.List;

/**
 * A model in continuous time. Each site holds a few 64-bit words and timers; when a timer is due,
 * the model may read and change that site and its neighbours.
 *
 * <p>The engine calls a model from several threads, and may undo an event and run it again. So a
 * model keeps all that changes in the sites' words, takes its random numbers from the {@link Site},
 * and uses {@link StrictMath}. An event that will be undone can see a state that never comes about:
 * it may throw, but it must return.
 */
public interface EventModel {
  /** The sites that an event at this site of a cell may touch. They are numbered from 1. */
  List<Offset> neighbours(int siteInCell);

  /** Sets a site's first words and timers. It may touch no other site. */
  void start(Site site);

  /** Handles the timer {@link Site#timer()}, which has just been cleared. */
  void fire(Site site);

  /** The words of state at each site. All start as 0. */
  default int words() {
    return 1;
  }

  /** The timers at each site. All start unset. */
  default int timers() {
    return 1;
  }

  /** The counters that {@link Site#count} adds to. */
  default int counters() {
    return 0;
  }

  default int sitesPerCell() {
    return 1;
  }
}
