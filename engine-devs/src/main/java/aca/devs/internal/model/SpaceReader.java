package aca.devs.internal.model;

import aca.devs.internal.rules.Rules;
import aca.devs.internal.rules.Scope;
import aca.devs.internal.text.Section;
import aca.devs.internal.text.Sections;
import aca.devs.internal.text.Sources;
import aca.devs.internal.text.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the section of one cell space. */
final class SpaceReader {
  /** In all spaces together: cells, times their published values and state variables. */
  static final int MAX_VALUES = 100_000_000;

  private static final int MAX_NAMES = 1000;

  private final Section section;
  private final Sections sections;
  private final Sources sources;
  private final List<String> neighborPorts;
  private final List<String> variables;
  private final Shape shape;
  private final Scope scope;
  private final List<Rules> rules = new ArrayList<>();
  private final Map<String, Character> zoneOfSection = new HashMap<>();

  /**
   * @param room how many values the spaces before this one have left
   */
  SpaceReader(Section section, Sections sections, Sources sources, long room) {
    this.section = section;
    this.sections = sections;
    this.sources = sources;
    neighborPorts = names(section, "neighborPorts");
    variables = names(section, "stateVariables");
    int[] sizes = sizes(section, room / (1 + neighborPorts.size() + variables.size()));
    shape = new Shape(sizes, choice("border", "wrapped", "nowrapped", "nonwrapped", "unwrapped"));
    scope =
        new Scope(shape.axes(), shape.cells(), neighbors(section, shape), neighborPorts, variables);
  }

  /** Reads the rest, and tells the links of the ports that have rules. */
  CellSpace read(Links links) {
    List<int[]> offsets =
        scope.neighbors().keySet().stream()
            .map(offset -> offset.stream().mapToInt(Integer::intValue).toArray())
            .toList();
    Word delay = section.required("defaultDelayTime");
    if (!(delay.value() >= 0)) {
      throw delay.error("defaultDelayTime must be a number of milliseconds, 0 or more");
    }
    FirstState first = new FirstState(section, shape, sources);
    char[] zones = zones();
    return new CellSpace(
        section.name().text(),
        shape,
        new Neighborhood(shape, offsets, section.required("neighbors")),
        choice("delay", "inertial", "transport"),
        delay.text().matches("\\d{1,18}") ? Long.parseLong(delay.text()) : (long) delay.value(),
        neighborPorts,
        variables,
        first.values(),
        first.variables(variables.size()),
        List.copyOf(rules),
        zones,
        portRules(links));
  }

  Shape shape() {
    return shape;
  }

  /** Whether a clause holds one word. Any other means the opposite, as in CD++. */
  private boolean choice(String key, String chosen, String... others) {
    Word word = section.required(key);
    if (!word.is(chosen) && !List.of(others).contains(word.text())) {
      sources.warn(word.place(), key + " " + word.quoted() + " is taken as " + others[0]);
    }
    return word.is(chosen);
  }

  private static List<String> names(Section section, String key) {
    List<String> names = new ArrayList<>();
    for (Word word : section.words(key)) {
      if (names.contains(word.text())) {
        throw word.error(word.quoted() + " stands twice under '" + key + "'");
      } else if (names.size() == MAX_NAMES) {
        throw word.error("'" + key + "' passes the limit of " + MAX_NAMES + " names");
      }
      names.add(word.text());
    }
    return names;
  }

  private static int[] sizes(Section section, long mostCells) {
    Optional<Word> dim = section.items("dim").stream().findFirst();
    boolean flat = section.first("width").isPresent() || section.first("height").isPresent();
    if (dim.isPresent() == flat) {
      throw dim.orElse(section.name()).error("give either 'dim', or 'width' and 'height'");
    }
    Word at = dim.orElseGet(() -> section.required("width"));
    int[] sizes =
        flat ? new int[] {section.required("height").integer(), at.integer()} : at.tuple();
    if (sizes.length < 2 || sizes.length > Scope.MAX_AXES) {
      throw at.error("'dim' takes 2 to " + Scope.MAX_AXES + " sizes; write a row as (1,n)");
    }
    long cells = 1;
    for (int size : sizes) {
      cells *= size;
      if (size < 1) {
        throw at.error("every size must be 1 or more: " + Shape.format(sizes));
      } else if (cells > mostCells) {
        throw at.error(
            "a space of size %s passes the limit of %d cell values in a model"
                .formatted(Shape.format(sizes), MAX_VALUES));
      }
    }
    return sizes;
  }

  private static Map<List<Integer>, Integer> neighbors(Section section, Shape shape) {
    Word first = section.required("neighbors");
    Map<List<Integer>, Integer> neighbors = new LinkedHashMap<>();
    for (Word item : section.items("neighbors")) {
      if (item.text().indexOf('(') != item.text().lastIndexOf('(')) {
        throw item.error("put a blank between the neighbors in " + item.quoted());
      } else if (!item.is(",")) {
        List<Integer> offset = Arrays.stream(shape.position(item)).boxed().toList();
        neighbors.putIfAbsent(offset, neighbors.size());
      }
    }
    if (!neighbors.containsKey(Collections.nCopies(shape.axes(), 0))) {
      throw first.error("'neighbors' must list the cell itself, " + shape.label(0));
    }
    return neighbors;
  }

  private char[] zones() {
    char[] zones = new char[shape.cells()];
    char none = Character.MAX_VALUE;
    Arrays.fill(zones, section.first("localTransition").map(this::zoneOf).orElse(none));
    for (Iterator<Word> words = zoneWords().iterator(); words.hasNext(); ) {
      Word name = words.next();
      char zone = zoneOf(name);
      if (!nextOfZone(words, name).is("{")) {
        throw name.error("expected '{' after zone " + name.quoted());
      }
      for (Word box = nextOfZone(words, name); !box.is("}"); box = nextOfZone(words, name)) {
        fill(box, zone, zones);
      }
    }
    for (int cell = 0; cell < zones.length; cell++) {
      if (zones[cell] == none) {
        throw section.name().error("cell " + shape.label(cell) + " has no localTransition or zone");
      }
    }
    return zones;
  }

  /** Braces stand apart and a box is one word, however the blanks were typed. */
  private List<Word> zoneWords() {
    List<Word> words = new ArrayList<>();
    for (Word item : section.items("zone")) {
      for (String text : item.typed().split("(?<=[{}])|(?=[{}])")) {
        int last = words.size() - 1;
        if (last >= 0
            && (text.startsWith("..") || words.get(last).text().endsWith(").."))
            && words.get(last).text().length() < 1000) {
          words.set(last, new Word(words.get(last).typed() + text, item.place()));
        } else if (!text.equals(",")) {
          words.add(new Word(text, item.place()));
        }
      }
    }
    return words;
  }

  private static Word nextOfZone(Iterator<Word> words, Word name) {
    if (!words.hasNext()) {
      throw name.error("zone " + name.quoted() + " needs cells between '{' and '}'");
    }
    return words.next();
  }

  private void fill(Word box, char zone, char[] zones) {
    String[] corners = box.typed().split("\\.\\.", 2);
    if (box.text().chars().filter(c -> c == '(').count() > corners.length) {
      throw box.error("expected (a)..(b) or one cell, not " + box.quoted());
    }
    int[] one = shape.position(new Word(corners[0], box.place()));
    int[] other = shape.position(new Word(corners[corners.length - 1], box.place()));
    int[] low = new int[one.length];
    int[] high = new int[one.length];
    boolean empty = false;
    for (int axis = 0; axis < low.length; axis++) {
      low[axis] = Math.max(0, Math.min(one[axis], other[axis]));
      high[axis] = Math.min(shape.size(axis) - 1, Math.max(one[axis], other[axis]));
      empty |= low[axis] > high[axis];
      if (high[axis] - (long) low[axis] != Math.abs(one[axis] - (long) other[axis])) {
        sources.warn(box.place(), "zone " + box.quoted() + " reaches outside the space");
      }
    }
    for (int[] position = low.clone(); !empty; empty = !Shape.step(position, low, high)) {
      zones[shape.cellAt(position)] = zone;
    }
  }

  private char zoneOf(Word name) {
    return zoneOfSection.computeIfAbsent(
        name.text(),
        text -> {
          if (rules.size() == Character.MAX_VALUE) {
            throw name.error("the zones pass the limit of " + rules.size() + " sections");
          }
          rules.add(Rules.compile(name, sections, scope, false, sources));
          return (char) (rules.size() - 1);
        });
  }

  private Map<Integer, Map<String, Rules>> portRules(Links links) {
    Map<Integer, Map<String, Rules>> byCell = new HashMap<>();
    Map<String, Rules> compiled = new HashMap<>();
    for (Iterator<Word> words = section.items("portInTransition").iterator(); words.hasNext(); ) {
      Word port = words.next();
      if (!words.hasNext()) {
        throw port.error("expected a section's name after " + port.quoted());
      }
      Word name = words.next();
      Links.End end = links.cellInput(section, port);
      byCell
          .computeIfAbsent(end.cell(), cell -> new HashMap<>())
          .put(
              end.port(),
              compiled.computeIfAbsent(
                  name.text(), text -> Rules.compile(name, sections, scope, true, sources)));
    }
    return byCell;
  }
}
