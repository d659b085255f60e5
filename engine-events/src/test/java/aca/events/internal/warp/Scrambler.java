package aca.events.internal.warp;

import aca.events.EventModel;
import aca.events.Offset;
import aca.events.Site;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A model in which any mistake shows: each event hashes some neighbours into others, and sets and
 * cancels their timers. With whole delays most events tie with others.
 */
record Scrambler(List<List<Offset>> offsets, int timers, boolean wholeDelays)
    implements EventModel {
  static Scrambler random(SplittableRandom random, int dimensions) {
    int basis = 1 + random.nextInt(2);
    int reach = 1 + random.nextInt(2);
    int count = random.nextInt(8) == 0 ? 70 : 2 + random.nextInt(5);
    List<List<Offset>> offsets =
        IntStream.range(0, basis)
            .mapToObj(
                site ->
                    IntStream.range(0, count)
                        .mapToObj(n -> offset(random, dimensions, reach, basis))
                        .toList())
            .toList();
    return new Scrambler(offsets, 1 + random.nextInt(2), random.nextInt(3) == 0);
  }

  private static Offset offset(SplittableRandom random, int dimensions, int reach, int basis) {
    int[] along = new int[3];
    for (int axis = 0; axis < dimensions; axis++) {
      along[axis] = random.nextInt(-reach, reach + 1);
    }
    return new Offset(along[0], along[1], along[2], random.nextInt(basis));
  }

  @Override
  public List<Offset> neighbours(int siteInCell) {
    return offsets.get(siteInCell);
  }

  @Override
  public int sitesPerCell() {
    return offsets.size();
  }

  @Override
  public int words() {
    return 2;
  }

  @Override
  public int counters() {
    return 3;
  }

  @Override
  public void start(Site site) {
    site.set(Site.SELF, 0, site.below(1000));
    site.schedule(Site.SELF, 0, delay(site));
  }

  @Override
  public void fire(Site site) {
    long hash = site.get(Site.SELF, 0) * 31 + site.get(Site.SELF, 1) + site.timer();
    for (int read = 0; read < 2; read++) {
      hash = (hash ^ site.get(pick(site, hash), read)) * 0x9E3779B97F4A7C15L + site.below(99);
    }
    site.set(Site.SELF, 0, hash);
    site.count((int) ((hash >>> 50) % 3));
    int target = pick(site, hash >>> 8);
    if (site.exists(target)) {
      switch ((int) (hash >>> 61)) {
        case 0 -> site.cancel(target, site.below(timers));
        case 1, 2 -> site.schedule(target, site.below(timers), delay(site));
        case 3 -> site.schedule(target, 0, 0);
        case 4, 5 -> site.set(target, 1, hash);
        default -> {}
      }
    }
    if (site.timer() == 0 && site.below(4) > 0) {
      site.schedule(Site.SELF, 0, delay(site));
    }
  }

  private int pick(Site site, long hash) {
    return (int) ((hash >>> 20) % (neighbours(site.siteInCell()).size() + 1));
  }

  /** Slower further along each axis, so that the load is uneven. */
  private double delay(Site site) {
    double slowness = 1 + (site.coordinate(0) + site.coordinate(1) + site.coordinate(2)) / 16;
    return wholeDelays ? slowness + site.below(2) : site.exponential(1 / slowness);
  }
}
