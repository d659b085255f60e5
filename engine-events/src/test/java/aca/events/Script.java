package aca.events;

import java.util.List;
import java.util.function.Consumer;

/** A model on a chain, from two functions. Neighbour 1 is the next site and 2 the previous. */
record Script(Consumer<Site> first, Consumer<Site> event) implements EventModel {
  static final int NEXT = 1;

  @Override
  public List<Offset> neighbours(int siteInCell) {
    return List.of(Offset.of(1, 0), Offset.of(-1, 0));
  }

  @Override
  public int counters() {
    return 1;
  }

  @Override
  public void start(Site site) {
    first.accept(site);
  }

  @Override
  public void fire(Site site) {
    event.accept(site);
  }
}
