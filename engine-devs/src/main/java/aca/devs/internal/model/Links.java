package aca.devs.internal.model;

import aca.common.internal.Nearest;
import aca.devs.internal.text.Section;
import aca.devs.internal.text.Sources;
import aca.devs.internal.text.Word;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The couplings of all levels, and the direct routes that they come to. */
final class Links {
  private static final int NO_CELL = -1;
  private static final int MAX_HOPS = 500;
  private static final int MAX_STEPS = 20_000_000;

  /** A port of a model or of a cell. */
  record End(String model, int cell, String port, boolean input) {}

  private final Sources sources;
  private final Map<String, Set<String>> inputs = new HashMap<>();
  private final Map<String, Set<String>> outputs = new HashMap<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final Map<End, Map<End, Word>> links = new LinkedHashMap<>();
  private final Set<End> linkedInputs = new HashSet<>();
  private int steps;

  Links(Sources sources) {
    this.sources = sources;
  }

  void declare(String model, Collection<String> in, Collection<String> out) {
    inputs.put(model, new HashSet<>(in));
    outputs.put(model, new HashSet<>(out));
  }

  void declare(Section section) {
    declare(
        section.name().text(),
        section.words("in").stream().map(Word::text).toList(),
        section.words("out").stream().map(Word::text).toList());
  }

  Set<String> inputsOf(String model) {
    return inputs.getOrDefault(model, Set.of());
  }

  void readOfSpace(Section section, Shape shape) {
    shapes.put(section.name().text(), shape);
    read(section, Set.of());
  }

  void read(Section section, Set<String> children) {
    for (Iterator<Word> words = section.items("link").iterator(); words.hasNext(); ) {
      Word from = words.next();
      if (!words.hasNext()) {
        throw from.error("a link needs two ends, and " + from.quoted() + " has no other");
      }
      End source = end(section, children, from, false);
      End target = end(section, children, words.next(), true);
      links.computeIfAbsent(source, end -> new LinkedHashMap<>()).putIfAbsent(target, from);
      linkedInputs.add(target);
    }
  }

  /** The input port of a cell that a word such as {@code in@life(2,3)} names. */
  End cellInput(Section space, Word word) {
    End end = end(space, Set.of(), word, true);
    if (end.cell() == NO_CELL) {
      throw word.error("expected a cell's port, as in@space(2,3), not " + word.quoted());
    } else if (!linkedInputs.contains(end)) {
      sources.warn(word.place(), "no link leads to " + word.quoted());
    }
    return end;
  }

  private End end(Section section, Set<String> children, Word word, boolean target) {
    String own = section.name().text();
    String[] parts = word.text().split("@", 2);
    String model = parts.length == 1 ? own : parts[1];
    Shape shape = shapes.get(own);
    if (shape != null && model.startsWith(own + "(")) {
      return new End(own, shape.cellNamed(word), parts[0], target);
    } else if (!model.equals(own) && !children.contains(model)) {
      Collection<String> known = shape == null ? children : List.of(own + shape.label(0));
      throw word.error(Nearest.unknown("component", model, known));
    }
    // Seen from inside, a model's own inputs are where links start.
    boolean input = target != model.equals(own);
    Set<String> declared = (input ? inputs : outputs).getOrDefault(model, Set.of());
    if (!declared.contains(parts[0])) {
      String kind = (input ? "input" : "output") + " port of " + model + ":";
      throw word.error(Nearest.unknown(kind, parts[0], declared));
    }
    return new End(model, NO_CELL, parts[0], input);
  }

  /**
   * From each port that can emit, to every port that takes what it emits.
   *
   * @param components the index of each cell space and atomic model
   */
  Map<Port, List<Port>> routes(Map<String, Integer> components) {
    Map<Port, List<Port>> routes = new HashMap<>();
    for (End end : links.keySet()) {
      if (isOuter(end, components)) {
        List<Port> targets = new ArrayList<>();
        follow(end, 0, components, targets);
        routes.put(port(end, components), targets);
      }
    }
    return routes;
  }

  List<Port> cellInputs(Map<String, Integer> components) {
    return linkedInputs.stream()
        .filter(end -> end.cell() != NO_CELL)
        .map(end -> port(end, components))
        .toList();
  }

  private void follow(End from, int hops, Map<String, Integer> components, List<Port> targets) {
    links
        .getOrDefault(from, Map.of())
        .forEach(
            (to, link) -> {
              if (hops > MAX_HOPS) {
                throw link.error("links form a loop, or a chain past the limit of " + MAX_HOPS);
              } else if (++steps > MAX_STEPS) {
                throw link.error("the routes pass the limit of " + MAX_STEPS + " links");
              } else if (isOuter(to, components)) {
                targets.add(port(to, components));
              } else {
                follow(to, hops + 1, components, targets);
              }
            });
  }

  /** Whether values begin or end here, and do not just pass through. */
  private boolean isOuter(End end, Map<String, Integer> components) {
    return end.cell() != NO_CELL
        || end.model().equals("top")
        || (components.containsKey(end.model()) && !shapes.containsKey(end.model()));
  }

  private static Port port(End end, Map<String, Integer> components) {
    boolean top = end.cell() == NO_CELL && end.model().equals("top");
    int component = top ? Port.TOP : components.getOrDefault(end.model(), Port.TOP);
    return new Port(component, Math.max(0, end.cell()), end.port());
  }
}
