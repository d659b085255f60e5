package aca.engine.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import aca.engine.RunResult;
import aca.engine.Simulation;
import aca.engine.internal.model.lattice.LatticeReader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomModelsTest {
  static Stream<String> lattices() {
    return Stream.concat(LatticeReader.NAMES.stream(), Stream.of("custom"));
  }

  @ParameterizedTest
  @MethodSource("lattices")
  void anyThreadsGiveTheSerialDigestAndObservables(String lattice) {
    assertSeedsMatchSerial(lattice, 0, 12);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("lattices")
  void soDoManyMoreModels(String lattice) {
    assertSeedsMatchSerial(lattice, 12, 112);
  }

  private static void assertSeedsMatchSerial(String lattice, int first, int end) {
    Set<String> digests = new HashSet<>();
    for (int seed = first; seed < end; seed++) {
      RandomModel model = new RandomModel(lattice, seed);
      String text = model.text();
      int[] domain = model.domain();
      Simulation run = Models.simulation(text).seed(seed).domain(domain).iterations(4);
      RunResult threaded =
          run.counts(seed % 3 == 0 ? "exact" : "normal").threads(1 + seed % 4).run();
      RunResult serial = run.backend("serial").threads(1).run();
      String what = "seed %d, domain %s:%n%s".formatted(seed, Arrays.toString(domain), text);
      assertThat(threaded.digest()).as("%s", what).isEqualTo(serial.digest());
      assertThat(threaded.means()).as("%s", what).isEqualTo(serial.means());
      digests.add(serial.digest());
    }
    assertThat(digests).hasSizeGreaterThan((end - first) * 3 / 4);
  }
}
