package aca.bench.internal.results;

import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Goal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One run of one suite, as it is stored, so that the page can be written again without it.
 *
 * @param markdown its section, without the heading
 * @param missing what it could not measure
 * @param failure why it ended early, if it did
 */
public record Measured(
    int format,
    String suite,
    String title,
    Occasion occasion,
    String markdown,
    List<Entry> figures,
    List<String> missing,
    @Nullable String failure) {
  static final int FORMAT = 1;

  /** Refuses a stored record with parts missing. */
  public Measured {
    Objects.requireNonNull(suite);
    Objects.requireNonNull(title);
    Objects.requireNonNull(occasion);
    Objects.requireNonNull(markdown);
    figures = List.copyOf(figures);
    missing = List.copyOf(missing);
  }

  /**
   * When, how and where.
   *
   * @param started in UTC, to the minute
   */
  public record Occasion(
      String started, long seconds, String mode, String command, Map<String, String> machine) {
    public Occasion {
      List.of(started, mode, command, machine).forEach(Objects::requireNonNull);
    }
  }

  /** A figure, which is a target if it has a goal. */
  public record Entry(String name, Figure figure, String unit, @Nullable Goal goal) {
    public Entry {
      List.of(name, figure, unit).forEach(Objects::requireNonNull);
    }

    /** Empty without a goal. */
    public String verdict() {
      return goal == null ? "" : goal.verdict(figure);
    }
  }

  public List<Entry> targets() {
    return figures.stream().filter(entry -> entry.goal() != null).toList();
  }
}
