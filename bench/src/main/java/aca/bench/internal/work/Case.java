package aca.bench.internal.work;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One thing to time. Its text is a JMH parameter, and names its readings in JMH's results. Unless
 * told otherwise it is the Ising model at its critical temperature on one thread.
 */
public record Case(Map<String, String> settings) {
  /** A tenth of a second or so. */
  public static final long USUAL_UPDATES = 1 << 24;

  /** Shorter than this, clocks and calls would show. */
  private static final long BRIEF_UPDATES = 1 << 22;

  /** The size has a number for each axis, such as {@code 512x512}. */
  public static Case of(Task task, String size) {
    return new Case(Map.of("task", task.name(), "size", size));
  }

  static Case parse(String text) {
    return new Case(
        Arrays.stream(text.split(" "))
            .map(setting -> setting.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  private Case with(String name, Object value) {
    Map<String, String> more = new TreeMap<>(settings);
    more.put(name, value.toString());
    return new Case(more);
  }

  private int count(String name) {
    return Integer.parseInt(settings.getOrDefault(name, "1"));
  }

  public Case task(Task task) {
    return with("task", task.name());
  }

  Task task() {
    return Task.valueOf(Objects.requireNonNull(settings.get("task")));
  }

  public Case size(String size) {
    return with("size", size);
  }

  public String size() {
    return Objects.requireNonNull(settings.get("size"));
  }

  public long cells() {
    return Arrays.stream(sides(size())).asLongStream().reduce(1, (a, b) -> a * b);
  }

  public static int[] sides(String size) {
    return Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
  }

  public Case model(String name) {
    return with("model", name);
  }

  public String model() {
    return settings.getOrDefault("model", "ising");
  }

  public Case domain(String size) {
    return with("domain", size);
  }

  int @Nullable [] domain() {
    String domain = settings.get("domain");
    return domain == null ? null : sides(domain);
  }

  public Case exactCounts() {
    return with("counts", "exact");
  }

  boolean isExact() {
    return settings.containsKey("counts");
  }

  public Case backend(String name) {
    return with("backend", name);
  }

  String backend() {
    return settings.getOrDefault("backend", "cpu");
  }

  public Case threads(int threads) {
    return threads == 1 ? this : with("threads", threads);
  }

  int threads() {
    return count("threads");
  }

  public Case ranks(int ranks) {
    return ranks == 1 ? this : with("ranks", ranks);
  }

  int ranks() {
    return count("ranks");
  }

  /** Each of the threads or ranks runs a lattice of this size by itself. */
  public Case unrelated() {
    return with("unrelated", "yes");
  }

  boolean isUnrelated() {
    return settings.containsKey("unrelated");
  }

  /** For {@link Task#PLAN}: only what the first of so many ranks would draw. */
  public Case firstOf(int ranks) {
    return with("firstOf", ranks);
  }

  int firstOf() {
    return count("firstOf");
  }

  /** How many updates a turn makes, rounded down to iterations, of which it makes at least one. */
  public Case updates(long updates) {
    return with("updates", updates);
  }

  public Case iterations(long iterations) {
    return updates(iterations * cells());
  }

  /** A shorter turn, for a case that is slow or one of many. */
  public Case brief() {
    return updates(BRIEF_UPDATES);
  }

  long updates() {
    return Long.parseLong(settings.getOrDefault("updates", Long.toString(USUAL_UPDATES)));
  }

  long iterations() {
    return Math.max(1, updates() / cells());
  }

  @Override
  public String toString() {
    return new TreeMap<>(settings)
        .entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
  }
}
