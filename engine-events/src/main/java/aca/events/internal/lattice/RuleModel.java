package aca.events.internal.lattice;

import static aca.events.Site.SELF;

import aca.events.Offset;
import aca.events.Site;
import aca.events.internal.Event;
import aca.events.internal.lattice.Surroundings.Dependent;
import aca.events.internal.lattice.Surroundings.Instant;
import aca.events.internal.lattice.Surroundings.Placed;
import aca.kernels.internal.rule.Axis;
import aca.kernels.internal.rule.Geometry;
import aca.kernels.internal.rule.Placement;
import aca.kernels.internal.rule.Placement.Case;
import aca.kernels.internal.rule.Rule;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model file as events, with no rejections. A site's word holds its state and the total rate of
 * the placements that it starts; its timer is exponential with that rate. When the rate changes the
 * timer is drawn again, which is exact because such a wait has no memory.
 *
 * <p>The counters are each process's firings, each one's faults, the sites that entered each state,
 * and those that left it.
 */
public final class RuleModel implements Event.LooksAround {
  final Surroundings[] surroundings;
  final int faults;
  final int entered;
  final int left;
  private final int counters;

  /** With {@code memoise} off, every total is summed afresh: the plain twin. */
  public RuleModel(Rule rule, Geometry geometry, boolean memoise) {
    List<Rates> rates =
        IntStream.range(0, rule.sitesPerCell())
            .mapToObj(site -> new Rates(rule, geometry, site, memoise))
            .toList();
    List<Instant> instants =
        rule.instant().stream()
            .filter(placement -> exists(placement, geometry))
            .map(placement -> instant(placement, rule))
            .toList();
    surroundings =
        IntStream.range(0, rule.sitesPerCell())
            .mapToObj(site -> new Surroundings(site, rates, instants, rule.neighbours().get(site)))
            .toArray(Surroundings[]::new);
    faults = rule.processes();
    entered = 2 * faults;
    left = entered + rule.states();
    counters = left + rule.states();
  }

  static boolean exists(Placement placement, Geometry geometry) {
    return !placement.cases().isEmpty() && placement.fits(geometry);
  }

  private static Instant instant(Placement placement, Rule rule) {
    Numbering numbering = new Numbering(placement.firstSite());
    return new Instant(new Pattern(placement, rule.states(), numbering), numbering);
  }

  @Override
  public List<Offset> neighbours(int siteInCell) {
    return surroundings[siteInCell].numbering.offsets.stream()
        .skip(1)
        .map(offset -> new Offset(offset.dx(), offset.dy(), offset.dz(), offset.site()))
        .toList();
  }

  @Override
  public int sitesPerCell() {
    return surroundings.length;
  }

  @Override
  public int counters() {
    return counters;
  }

  /** Also called when the parameters change; a site whose rate stays keeps its timer. */
  @Override
  public void start(Site site) {
    Surroundings around = surroundings[site.siteInCell()];
    renew(site, around, around.self);
  }

  @Override
  public void fire(Site site) {
    Surroundings around = surroundings[site.siteInCell()];
    long word = site.get(SELF, 0);
    Placed chosen = choose(site, around, word);
    // The timer is spent, as it would be with a rate of zero.
    site.set(SELF, 0, word & ~Rates.RATE_BITS);
    int changed = apply(site, chosen);
    for (; changed != 0; changed &= changed - 1) {
      Placed[] followers = chosen.followers()[Integer.numberOfTrailingZeros(changed)];
      if (followers.length > 0) {
        fireOneOf(site, around, followers);
      }
    }
    renewAll(site, around, chosen);
  }

  private static Placed choose(Site site, Surroundings around, long word) {
    Rates rates = around.self.rates();
    int[] candidates = rates.candidates[(int) word & 0xFF];
    int last = candidates.length - 1;
    if (last > 0) {
      double lot = site.uniform() * Double.longBitsToDouble(word & Rates.RATE_BITS);
      double sum = 0;
      for (int i = 0; i < last; i++) {
        Placed each = around.timed[candidates[i]];
        int match = each.pattern().match(site, each.view());
        if (match != Pattern.NO_MATCH) {
          sum += rates.rate(site, each.view(), each.pattern(), match, around.numbering.offsets);
          if (lot < sum) {
            return each;
          }
        }
      }
    }
    return around.timed[candidates[last]];
  }

  /** Fires a placement that matches, and returns a bit for each of its sites that changed. */
  private int apply(Site site, Placed placed) {
    Pattern pattern = placed.pattern();
    Case matched = pattern.cases[pattern.match(site, placed.view())];
    if (matched.passesLastState()) {
      site.count(faults + pattern.placement.process());
      return 0;
    }
    site.count(pattern.placement.process());
    int changed = 0;
    for (int i = 0; i < pattern.sites.length; i++) {
      int neighbour = placed.view()[pattern.sites[i]];
      int to = matched.to()[i];
      long word = site.get(neighbour, 0);
      if (to != Case.KEEP && to != (word & 0xFF)) {
        site.set(neighbour, 0, word & Rates.RATE_BITS | to);
        site.count(left + ((int) word & 0xFF));
        site.count(entered + to);
        changed |= 1 << i;
      }
    }
    return changed;
  }

  private void fireOneOf(Site site, Surroundings around, Placed[] instants) {
    Placed chosen = null;
    int matching = 0;
    for (Placed each : instants) {
      if (each.pattern().match(site, each.view()) != Pattern.NO_MATCH
          && (++matching == 1 || site.below(matching) == 0)) {
        chosen = each;
      }
    }
    if (chosen != null) {
      apply(site, chosen);
      renewAll(site, around, chosen);
    }
  }

  private static void renewAll(Site site, Surroundings around, Placed fired) {
    for (Dependent dependent : fired.dependents()) {
      renew(site, around, dependent);
    }
  }

  private static void renew(Site site, Surroundings around, Dependent dependent) {
    int neighbour = dependent.view()[0];
    long word = site.get(neighbour, 0);
    int state = (int) word & 0xFF;
    if (state == Axis.OUTSIDE) {
      return;
    }
    long rate = dependent.rates().total(site, dependent.view(), state, around.numbering.offsets);
    if ((rate | state) != word) {
      site.set(neighbour, 0, rate | state);
      if (rate == 0) {
        site.cancel(neighbour, 0);
      } else {
        site.schedule(neighbour, 0, site.exponential(Double.longBitsToDouble(rate)));
      }
    }
  }
}
