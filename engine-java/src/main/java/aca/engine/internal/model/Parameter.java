package aca.engine.internal.model;

import aca.engine.internal.model.expression.Place;
import aca.engine.internal.model.toml.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A number that a run may set, with its default value and its range. */
public record Parameter(
    String name, double value, List<Limit> limits, String description, Place place) {
  /** The ways to bound a parameter. */
  public enum Side {
    ABOVE("above", "above"),
    MIN("min", "at least"),
    BELOW("below", "below"),
    MAX("max", "at most");

    private final String key;
    private final String words;

    Side(String key, String words) {
      this.key = key;
      this.words = words;
    }
  }

  public record Limit(Side side, double bound) {
    boolean allows(double value) {
      return switch (side) {
        case ABOVE -> value > bound;
        case MIN -> value >= bound;
        case BELOW -> value < bound;
        case MAX -> value <= bound;
      };
    }
  }

  static Parameter read(Entry entry) {
    if (!entry.isTable()) {
      return new Parameter(entry.key(), entry.number(), List.of(), "", entry.place());
    }
    entry.allowOnly(List.of("value", "min", "max", "above", "below", "description"));
    List<Limit> limits = new ArrayList<>();
    for (Side side : Side.values()) {
      entry.find(side.key).ifPresent(bound -> limits.add(new Limit(side, bound.number())));
    }
    Parameter parameter =
        new Parameter(
            entry.key(),
            entry.get("value").number(),
            List.copyOf(limits),
            entry.find("description").map(Entry::text).orElse(""),
            entry.place());
    parameter.require(parameter.value);
    return parameter;
  }

  /** Such as "above 0 and at most 1". */
  public Optional<String> range() {
    return limits.stream()
        .map(limit -> limit.side.words + " " + Place.show(limit.bound))
        .reduce((first, second) -> first + " and " + second);
  }

  void require(double given) {
    if (!Double.isFinite(given) || !limits.stream().allMatch(limit -> limit.allows(given))) {
      throw place.error(
          "%s must be a finite number%s, not %s"
              .formatted(name, range().map(range -> " " + range).orElse(""), Place.show(given)));
    }
  }
}
