package aca.bench.internal.replay;

import aca.bench.internal.replay.Replay.Outcome;
import aca.bench.internal.replay.Replay.Share;
import aca.bench.internal.replay.Routes.Route;
import aca.engine.internal.plan.DomainPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * A replay under one set of costs. Each rank draws its plan and then works as the engine does: it
 * takes its border domains on, for a burst at most, sends each neighbour what is new, takes its
 * inner domains on, and looks for messages. It waits only when nothing can move.
 */
final class Timeline {
  /** A route's log is filled up to a slot, which brings so many wanted states. */
  private record News(Route route, int filled, int states) {}

  /** A message reaches a rank; or, with no news, the rank has finished a sweep. */
  private record Event(double time, int rank, List<News> news) {}

  private final Replay replay;
  private final Routes routes;
  private final Costs costs;
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::time));
  private final boolean[] waiting;

  // By domain: updates run, imports known to be ready, and slots logged.
  private final int[] updatesRun;
  private final int[] importsReady;
  private final int[] filled;

  // By route: how much of the log has left, and how much has arrived.
  private final int[] sent;
  private final int[] arrived;

  private long messages;
  private long states;

  Timeline(Replay replay, Costs costs) {
    this.replay = replay;
    this.costs = costs;
    routes = replay.routes;
    waiting = new boolean[replay.shares.length];
    updatesRun = new int[replay.domains];
    importsReady = new int[replay.domains];
    filled = new int[replay.domains];
    sent = new int[routes.count()];
    arrived = new int[routes.count()];
  }

  Outcome run() {
    double[] planned = new double[waiting.length];
    for (int domain = 0; domain < replay.domains; domain++) {
      planned[routes.owner(domain)] += costs.plan() * replay.plan.of(domain).endIndex();
    }
    for (int rank = 0; rank < planned.length; rank++) {
      events.add(new Event(planned[rank], rank, List.of()));
    }
    double now = 0;
    while (!events.isEmpty()) {
      Event event = events.remove();
      now = event.time();
      for (News news : event.news()) {
        arrived[news.route().number()] = Math.max(arrived[news.route().number()], news.filled());
      }
      if (event.news().isEmpty() || waiting[event.rank()]) {
        sweep(event.rank(), now);
      }
    }
    for (int domain = 0; domain < replay.domains; domain++) {
      if (importsReady[domain] < replay.plan.of(domain).imports()) {
        throw new IllegalStateException("the replay is stuck at domain " + domain);
      }
    }
    return new Outcome(now, messages, states);
  }

  private void sweep(int rank, double start) {
    Share share = replay.shares[rank];
    long border = advance(share.border());
    double clock = send(share.border(), start + border * costs.update());
    long inner = advance(share.inner());
    waiting[rank] = border + inner == 0;
    if (!waiting[rank]) {
      events.add(new Event(clock + inner * costs.update(), rank, List.of()));
    }
  }

  /** Returns how many updates the domains could run. */
  private long advance(int[] domains) {
    long updates = 0;
    for (int domain : domains) {
      DomainPlan plan = replay.plan.of(domain);
      int ready = importsReady[domain];
      while (ready < plan.imports()
          && plan.importSlot(ready) < visible(plan.importDomain(ready), routes.owner(domain))) {
        ready++;
      }
      importsReady[domain] = ready;
      int blocked = ready < plan.imports() ? plan.importBefore(ready) : plan.boundaryUpdates();
      int reachable = blocked < plan.boundaryUpdates() ? plan.index(blocked) : plan.endIndex();
      int reached = (int) Math.min(reachable, updatesRun[domain] + replay.burst);
      updates += reached - updatesRun[domain];
      updatesRun[domain] = reached;
      int logged = reached == reachable ? blocked : filled[domain] / replay.slotsPerUpdate;
      while (logged < blocked && plan.index(logged) < reached) {
        logged++;
      }
      filled[domain] = logged * replay.slotsPerUpdate;
    }
    return updates;
  }

  /** How many slots of a domain's log a rank can read. */
  private int visible(int domain, int rank) {
    return routes.owner(domain) == rank
        ? filled[domain]
        : arrived[routes.between(domain, rank).number()];
  }

  /** Returns the time at which the last message has left. */
  private double send(int[] border, double start) {
    Map<Integer, List<News>> byRank = new TreeMap<>();
    for (int domain : border) {
      for (Route route : routes.from(domain)) {
        int wanted = route.wanted().get(sent[route.number()], filled[domain]).cardinality();
        sent[route.number()] = filled[domain];
        if (wanted > 0) {
          byRank
              .computeIfAbsent(route.toRank(), rank -> new ArrayList<>())
              .add(new News(route, filled[domain], wanted));
        }
      }
    }
    double clock = start;
    for (Map.Entry<Integer, List<News>> message : byRank.entrySet()) {
      int size = message.getValue().stream().mapToInt(News::states).sum();
      double arrival = clock + costs.latency() + size * costs.transfer();
      events.add(new Event(arrival, message.getKey(), message.getValue()));
      clock += costs.send();
      messages++;
      states += size;
    }
    return clock;
  }
}
