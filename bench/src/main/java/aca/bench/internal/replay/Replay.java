package aca.bench.internal.replay;

import aca.engine.internal.exchange.Exchange;
import aca.engine.internal.plan.Ownership;
import aca.engine.internal.plan.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One iteration's real plan, shared out among ranks that exist only as clocks. */
public final class Replay {
  /** The time until the last rank has finished, and what all have sent. */
  public record Outcome(double nanos, long messages, long states) {}

  /** A rank's domains: those that other ranks import from, and the rest. */
  record Share(int[] border, int[] inner) {}

  final Plan plan;
  final Routes routes;
  final Share[] shares;
  final int domains;
  final int slotsPerUpdate;
  final long burst;

  /** The plan must hold a whole iteration of every domain. */
  public Replay(Plan plan, Ownership ownership) {
    this.plan = plan;
    routes = new Routes(plan, ownership);
    domains = ownership.partition().domains();
    slotsPerUpdate = ownership.partition().footprint().mostWrites();
    burst = Exchange.burst(ownership.partition().box(0).cells());
    shares = new Share[ownership.ranks()];
    Arrays.setAll(shares, rank -> share(ownership.domains(rank)));
  }

  private Share share(int[] own) {
    return new Share(
        IntStream.of(own).filter(domain -> !routes.from(domain).isEmpty()).toArray(),
        IntStream.of(own).filter(domain -> routes.from(domain).isEmpty()).toArray());
  }

  public Outcome under(Costs costs) {
    return new Timeline(this, costs).run();
  }
}
