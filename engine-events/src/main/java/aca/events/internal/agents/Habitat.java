package aca.events.internal.agents;

import aca.events.EventModel;
import aca.events.Offset;
import java.util.List;

/** A model of creatures on a square lattice that can be counted and drawn. */
public interface Habitat extends EventModel {
  /** Adds a site, whose words start at {@code at}, to the totals of the observables. */
  void tally(long[] words, int at, long[] totals);

  /** The state that stands for such a site in pictures. */
  int picture(long[] words, int at);

  @Override
  default List<Offset> neighbours(int siteInCell) {
    return Offset.SQUARE;
  }
}
