package aca.common.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LocalRanksTest {
  @Test
  void everyRankLearnsTheSum() {
    assertThat(LocalRanks.run(4, ranks -> Collectives.sum(ranks, ranks.rank(), 1)))
        .allSatisfy(sum -> assertThat(sum).containsExactly(6, 4));
  }

  @Test
  void aFailureReleasesTheRanksThatWaitForIt() {
    assertThatThrownBy(
            () ->
                LocalRanks.run(
                    3,
                    ranks -> {
                      if (ranks.rank() == 2) {
                        throw new IllegalStateException("broken");
                      }
                      return ranks.receive(2, 0);
                    }))
        .hasMessage("broken");
  }
}
