package aca.engine.internal.run;

import aca.common.internal.Shell;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run is, whatever hardware makes it. Checkpoints store it under these names.
 *
 * @param extras further words of the command line, which a resumed run gets back
 */
public record Recipe(Trajectory trajectory, Timing timing, List<String> extras) {
  public Recipe with(Trajectory other) {
    return new Recipe(other, timing, extras);
  }

  /** The command line that makes this run again, with some more words at its end. */
  public String command(String verb, List<String> more) {
    List<String> words = new ArrayList<>(List.of("aca", verb, trajectory.model()));
    add(words, "--size", trajectory.size());
    trajectory.parameters().forEach((name, v) -> add(words, "--set", name + "=" + Digits.brief(v)));
    trajectory.schedules().forEach((name, text) -> add(words, "--schedule", name + "=" + text));
    if (!trajectory.schedules().isEmpty()) {
      add(words, "--schedule-step", Digits.brief(trajectory.scheduleStep()));
    }
    add(words, "--boundary", trajectory.boundary());
    add(words, "--init", trajectory.init());
    add(words, "--seed", trajectory.seed());
    add(words, "--domain", trajectory.domain());
    add(words, "--counts", trajectory.counts().equals("normal") ? null : trajectory.counts());
    add(words, "--method", trajectory.method().equals("kalgin") ? null : trajectory.method());
    addSpan(words, "--iterations", "--time", timing.length(), null);
    addSpan(words, "--burn-in", "--burn-in-time", timing.burnIn(), Span.NONE);
    addSpan(words, "--every", "--every-time", timing.every(), Span.ONE);
    words.addAll(extras);
    words.addAll(more);
    return Shell.line(words);
  }

  /** What all ranks of a job must agree on. */
  public String fingerprint() {
    List<String> more = new ArrayList<>();
    addSpan(more, "--checkpoint-every", "--checkpoint-every-time", timing.checkpointEvery(), null);
    return command("run", more) + "\n" + trajectory.text();
  }

  private static void add(List<String> words, String option, @Nullable Object value) {
    if (value != null) {
      words.addAll(List.of(option, value.toString()));
    }
  }

  private static void addSpan(
      List<String> words, String counted, String timed, @Nullable Span span, @Nullable Span usual) {
    if (span != null && !span.equals(usual)) {
      add(words, span.inTime() ? timed : counted, Digits.brief(span.amount()));
    }
  }
}
