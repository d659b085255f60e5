package aca.events;

import static aca.events.Script.NEXT;
import static aca.events.Site.SELF;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import aca.common.RunException;
import aca.common.internal.LocalRanks;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModelFailureTest {
  /** Every site ticks for ever; from time 2.5 on, those from 9 up do something bad. */
  private static List<Throwable> failures(Consumer<Site> bad, int threads, int ranks) {
    Script model =
        new Script(
            site -> site.schedule(SELF, 0, 0.5),
            site -> {
              if (site.time() > 2 && site.coordinate(0) >= 9) {
                bad.accept(site);
              }
              site.schedule(SELF, 0, 1);
            });
    return LocalRanks.run(
        ranks,
        transport -> {
          try (EventRun run =
              EventRun.of(model, 16).open(0).threads(threads).ranks(transport).start()) {
            Throwable first = catchThrowable(() -> run.advanceTo(1e12));
            assertThatThrownBy(() -> run.advanceTo(1e12)).hasMessageContaining("cannot go on");
            return first;
          }
        });
  }

  private static void assertAllStop(List<Throwable> failures, String message) {
    assertThat(failures)
        .allSatisfy(each -> assertThat(each).isInstanceOf(RunException.class).hasMessage(message));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "4,1", "2,2"})
  void anEventInThePastStopsAllWorkersAtItsSiteAndTime(int threads, int ranks) {
    assertAllStop(
        failures(site -> site.schedule(SELF, 0, -1), threads, ranks),
        "the model failed at site (9), time 2.5: an event was scheduled in the past, for time 1.5");
  }

  @ParameterizedTest
  @CsvSource({"1,1", "4,1", "1,3"})
  void aModelThatThrowsStopsAllWorkersAtItsSiteAndTime(int threads, int ranks) {
    Consumer<Site> bad =
        site -> {
          throw new IllegalStateException("no luck");
        };
    assertAllStop(
        failures(bad, threads, ranks),
        "the model failed at site (9), time 2.5: java.lang.IllegalStateException: no luck");
  }

  @Test
  void anErrorIsNamedByItsSiteAndTimeToo() {
    Consumer<Site> bad =
        site -> {
          throw new NoClassDefFoundError("Gone");
        };
    assertAllStop(
        failures(bad, 2, 1),
        "the model failed at site (9), time 2.5: java.lang.NoClassDefFoundError: Gone");
  }

  @Test
  void misuseOfASiteIsNamed() {
    assertThat(failures(site -> site.schedule(SELF, 0, Double.NaN), 2, 1).get(0))
        .hasMessageContaining("not a number");
    assertThat(failures(site -> site.set(NEXT, 0, 1), 2, 1).get(0))
        .hasMessageContainingAll("site (15)", "beyond an open edge");
    assertThat(failures(site -> site.get(3, 0), 2, 1).get(0)).hasMessageContaining("site (9)");
    assertThatThrownBy(EventRun.of(new Script(site -> site.get(NEXT, 0), site -> {}), 8)::start)
        .hasMessageContainingAll("site (0), time 0.0", "only its own site");
  }

  /** Site 3 feeds site 4, on the other worker, but only after site 4 has failed for lack of it. */
  @ParameterizedTest
  @EnumSource
  void aFailureThatIsRolledBackDoesNotStopTheRun(Rollback rollback) {
    CompletableFuture<Boolean> failed = new CompletableFuture<>();
    Script model =
        new Script(
            site -> {
              if (site.coordinate(0) == 3 || site.coordinate(0) == 4) {
                site.schedule(SELF, 0, site.coordinate(0));
              }
            },
            site -> {
              if (site.coordinate(0) == 3) {
                site.set(NEXT, 0, failed.orTimeout(120, SECONDS).join() ? 7 : 0);
              } else if (site.get(SELF, 0) == 0) {
                failed.complete(true);
                throw new IllegalStateException("hungry");
              } else {
                site.count(0);
              }
            });
    try (EventRun run = EventRun.of(model, 8).threads(2).rollback(rollback).start()) {
      run.advanceTo(9);

      assertThat(run.counter(0)).isOne();
      assertThat(run.counts().rolledBack()).isOne();
    }
  }
}
