package aca.engine.internal.model;

import static aca.engine.internal.model.Models.process;
import static org.assertj.core.api.Assertions.assertThat;

import aca.engine.internal.kalgin.KalginEngine;
import aca.engine.internal.kalgin.Scenario;
import aca.engine.internal.plan.Counts;
import aca.kernels.internal.rule.Geometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A ring of four sites against its generator Q, which is written out here without the compiler.
 * What an iteration does from each state is compared with a row of the exact transition matrix, so
 * the speed of the dynamics is tested as well as their end.
 */
class MasterEquationTest {
  private static final String MODEL =
      Models.on("chain")
          + process("a", "b", "0.8")
          + process("a,a", "c,c", "0.3")
          + process("b", "a", "0.2 * 2^n(b)")
          + process("c,a", "a,c", "1.2 / (1 + 5 * n(a, 2))", "sites = [[0], [1]]")
          + process("$x,*,$x", "a,*,a", "0.1 + 0.3 * is(c, 2)", "sites = [[0], [1], [2]]")
          + process("b,c", "a,a", "instant");

  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int SITES = 4;
  private static final int STATES = 81;
  private static final int ITERATIONS = 30_000;

  /** What an empty site can start: 0.8 + 2 * 0.3 + 0.4. */
  private static final double R = 1.8;

  private static final double STANDARD_ERRORS = 4;

  private final double[][] generator = new double[STATES][STATES];

  MasterEquationTest() {
    for (int code = 0; code < STATES; code++) {
      int[] ring = {code % 3, code / 3 % 3, code / 9 % 3, code / 27};
      for (int site = 0; site < SITES; site++) {
        addProcesses(ring, site);
      }
    }
  }

  private void addProcesses(int[] ring, int site) {
    int right = (site + 1) % SITES;
    int far = (site + 2) % SITES;
    int left = (site + 3) % SITES;
    if (ring[site] == A) {
      react(ring, set(ring, site, B), 0.8, List.of(site));
    }
    for (int other : List.of(left, right)) {
      if (ring[site] == A && ring[other] == A) {
        react(ring, set(set(ring, site, C), other, C), 0.3, List.of(site, other));
      }
    }
    if (ring[site] == B) {
      double rate = 0.2 * (ring[left] == B ? 2 : 1) * (ring[right] == B ? 2 : 1);
      react(ring, set(ring, site, A), rate, List.of());
    }
    if (ring[site] == C && ring[right] == A) {
      react(ring, set(set(ring, site, A), right, C), ring[far] == A ? 0.2 : 1.2, List.of(right));
    }
    if (ring[site] == ring[far]) {
      react(ring, set(set(ring, site, A), far, A), ring[right] == C ? 0.4 : 0.1, List.of());
    }
  }

  /** Follows each way in which the changed sites can react at once. */
  private void react(int[] before, int[] now, double rate, List<Integer> changed) {
    if (changed.isEmpty()) {
      generator[code(before)][code(now)] += rate;
      generator[code(before)][code(before)] -= rate;
      return;
    }
    int site = changed.get(0);
    List<int[]> ways = new ArrayList<>();
    for (int other : List.of((site + 1) % SITES, (site + 3) % SITES)) {
      if (now[site] + now[other] == B + C) {
        ways.add(set(set(now, site, A), other, A));
      }
    }
    for (int[] way : ways.isEmpty() ? List.of(now) : ways) {
      react(before, way, rate / Math.max(1, ways.size()), changed.subList(1, changed.size()));
    }
  }

  private static int[] set(int[] ring, int site, int state) {
    int[] changed = ring.clone();
    changed[site] = state;
    return changed;
  }

  private static int code(int... ring) {
    return ring[0] + 3 * ring[1] + 9 * ring[2] + 27 * ring[3];
  }

  /** (1 + Q / (n R))^n: n attempts for n = N, and exp(Q / R) for a large n. */
  private RealMatrix steps(int n) {
    return MatrixUtils.createRealMatrix(generator)
        .scalarMultiply(1 / (n * R))
        .add(MatrixUtils.createRealIdentityMatrix(STATES))
        .power(n);
  }

  private static int[][] transitions(Counts counts, int domain) {
    BoundModel model = Models.bind(MODEL);
    Geometry ring = Geometry.periodic(SITES);
    int[][] seen = new int[STATES][STATES];
    try (KalginEngine engine = Models.engine(model, ring, counts, new byte[SITES], domain)) {
      int before = 0;
      for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        engine.iterate(iteration);
        byte[] sites = Scenario.lattice(engine);
        int after = code(sites[0], sites[1], sites[2], sites[3]);
        seen[before][after]++;
        before = after;
      }
    }
    return seen;
  }

  /** Pearson's statistic in standard errors, with each row's rare entries pooled. */
  private static double misfit(int[][] seen, RealMatrix exact) {
    double chiSquare = 0;
    int freedom = 0;
    for (int from = 0; from < STATES; from++) {
      int visits = Arrays.stream(seen[from]).sum();
      double rareSeen = 0;
      double rareExpected = 0;
      for (int to = 0; to < STATES; to++) {
        double expected = visits * exact.getEntry(from, to);
        if (expected == 0 && seen[from][to] > 0) {
          return Double.POSITIVE_INFINITY;
        } else if (expected >= 5) {
          chiSquare += Math.pow(seen[from][to] - expected, 2) / expected;
          freedom++;
        } else {
          rareSeen += seen[from][to];
          rareExpected += expected;
        }
      }
      chiSquare += rareExpected > 0 ? Math.pow(rareSeen - rareExpected, 2) / rareExpected : 0;
    }
    assertThat(freedom).isGreaterThan(300);
    return Math.abs(chiSquare - freedom) / Math.sqrt(2.0 * freedom);
  }

  @Test
  void oneDomainMakesOneAttemptForEachSite() {
    int[][] seen = transitions(Counts.NORMAL, SITES);
    assertThat(misfit(seen, steps(SITES))).isLessThan(STANDARD_ERRORS);
    assertThat(misfit(seen, steps(1 << 20))).isGreaterThan(STANDARD_ERRORS);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 3, 2, 1})
  void exactCountsGiveTheContinuousTimeChainInAnyDomains(int domain) {
    int[][] seen = transitions(Counts.EXACT, domain);
    assertThat(misfit(seen, steps(1 << 20))).isLessThan(STANDARD_ERRORS);
    assertThat(misfit(seen, steps(SITES))).isGreaterThan(STANDARD_ERRORS);
  }
}
