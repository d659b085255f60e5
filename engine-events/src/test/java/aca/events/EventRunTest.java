package aca.events;

import static aca.events.Script.NEXT;
import static aca.events.Site.SELF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventRunTest {
  private static final Script MIXER =
      new Script(
          site -> site.schedule(SELF, 0, site.exponential(1)),
          site -> {
            site.set(SELF, 0, site.get(NEXT, 0) + site.below(100));
            site.count(0);
            site.schedule(SELF, 0, site.exponential(1));
          });

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void eventsAtOneTimeRunInTheOrderOfTheirSites(int threads) {
    Script relay =
        new Script(
            site -> site.schedule(SELF, 0, 1), site -> site.set(NEXT, 0, site.get(SELF, 0) + 1));
    try (EventRun run = EventRun.of(relay, 6).threads(threads).start()) {
      run.advanceTo(Math.nextDown(1.0));
      assertThat(run.words(0)).containsOnly(0);
      run.advanceTo(1);
      assertThat(run.words(0)).containsExactly(6, 1, 2, 3, 4, 5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aCancelledEventNeverRuns(int threads) {
    Script hunt =
        new Script(
            site -> site.schedule(SELF, 0, 2 - site.coordinate(0) % 2),
            site -> {
              site.set(SELF, 0, 1);
              site.cancel(NEXT, 0);
            });
    try (EventRun run = EventRun.of(hunt, 6).open(0).threads(threads).start()) {
      run.advanceTo(9);
      assertThat(run.words(0)).containsExactly(1, 1, 0, 1, 0, 1);
      assertThat(run.counts().cancelled()).isEqualTo(2);
    }
  }

  @Test
  void aSavedRunGoesOnUnderOtherWorkers() throws IOException {
    try (EventRun straight = EventRun.of(MIXER, 50).seed(4).threads(1).start();
        EventRun resumed =
            EventRun.of(MIXER, 50).seed(4).threads(4).resume(new ByteArrayInputStream(saved()))) {
      straight.advanceTo(20);
      resumed.advanceTo(20);

      assertThat(resumed.digest()).isEqualTo(straight.digest());
      assertThat(resumed.counter(0)).isEqualTo(straight.counts().committed());
    }
  }

  private static byte[] saved() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (EventRun run = EventRun.of(MIXER, 50).seed(4).threads(2).start()) {
      run.advanceTo(7.5);
      run.save(out);
    }
    return out.toByteArray();
  }

  @Test
  void aDamagedOrForeignStateIsRefused() throws IOException {
    byte[] flipped = saved();
    flipped[300] ^= 1;

    assertRefused(flipped, 4, "checksum");
    assertRefused(Arrays.copyOf(saved(), 200), 4, "end too soon");
    assertRefused(saved(), 5, "another model, size or seed");
    assertRefused(new byte[99], 4, "not the saved state");
  }

  private static void assertRefused(byte[] state, long seed, String message) {
    EventRun.Builder builder = EventRun.of(MIXER, 50).seed(seed);
    assertThatThrownBy(() -> builder.resume(new ByteArrayInputStream(state)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theUndoCheckFindsStateKeptOutsideTheSites() {
    AtomicLong hidden = new AtomicLong();
    Script leaky = new Script(MIXER.first(), site -> site.set(SELF, 0, hidden.incrementAndGet()));
    try (EventRun run = EventRun.of(leaky, 8).checkUndo().start()) {
      assertThatThrownBy(() -> run.advanceTo(9))
          .hasMessageContainingAll("site (", "something else when repeated");
    }
  }

  @Test
  void badLatticesAndTimesAreRefused() {
    assertThatThrownBy(() -> EventRun.of(MIXER, 0).start()).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> EventRun.of(MIXER, 1 << 16, 1 << 16).start())
        .hasMessageContaining("2^30 sites");
    try (EventRun run = EventRun.of(MIXER, 8).start()) {
      run.advanceTo(2);
      for (double time : new double[] {1, Double.NaN, Double.POSITIVE_INFINITY}) {
        assertThatThrownBy(() -> run.advanceTo(time)).isInstanceOf(InputException.class);
      }
    }
  }
}
