package aca.engine.internal.kalgin;

import java.util.Arrays;

/**
 * Measures an order of updates on a periodic square against random-sequential choice. Each result
 * is in standard errors.
 */
final class Order {
  private final int side;
  private final int domain;
  private final long[] visits;
  private final long[] lastIteration;

  /** For each pair of sites across a border: 1 or 2 for the one updated last, or 0. */
  private final int[] lastOfPair;

  private long iterations;
  private long visited;
  private long pairUpdates;
  private long turnsTaken;

  Order(int side, int domain) {
    this.side = side;
    this.domain = domain;
    visits = new long[side * side];
    lastIteration = new long[side * side];
    Arrays.fill(lastIteration, -1);
    lastOfPair = new int[side * side];
  }

  void add(long iteration, int site) {
    iterations = iteration + 1;
    visits[site]++;
    visited += lastIteration[site] == iteration ? 0 : 1;
    lastIteration[site] = iteration;
    int x = site % side;
    if (x % domain == 0) {
      addToPair(site, 1);
    } else if (x % domain == domain - 1) {
      addToPair(site - x + (x + 1) % side, 2);
    }
  }

  private void addToPair(int pair, int which) {
    pairUpdates += lastOfPair[pair] == 0 ? 0 : 1;
    turnsTaken += lastOfPair[pair] == 3 - which ? 1 : 0;
    lastOfPair[pair] = which;
  }

  /** Pearson's statistic of the visits to each site: too even is as wrong as too uneven. */
  double spreadOfVisits() {
    double sum = Arrays.stream(visits).mapToDouble(count -> Math.pow(count - iterations, 2)).sum();
    return (sum / iterations - visits.length) / Math.sqrt((2 + 1.0 / iterations) * visits.length);
  }

  /** The visits to sites beside a border, against one for each site and iteration. */
  double visitsAtBorders() {
    double expected = 2.0 * side * side / domain * iterations;
    long seen = 0;
    for (int site = 0; site < visits.length; site++) {
      seen += (site + 1) % domain <= 1 ? visits[site] : 0;
    }
    return (seen - expected) / Math.sqrt(expected);
  }

  /** The share of sites that an iteration misses, against 1/e. */
  double unvisited() {
    return standardErrors(
        iterations * visits.length - visited, iterations * visits.length, 1 / Math.E);
  }

  /** How often the next update of a pair is the other site's, against one half. */
  double turnTaking() {
    return standardErrors(turnsTaken, pairUpdates, 0.5);
  }

  private static double standardErrors(long count, long trials, double chance) {
    return (count - trials * chance) / Math.sqrt(trials * chance * (1 - chance));
  }
}
