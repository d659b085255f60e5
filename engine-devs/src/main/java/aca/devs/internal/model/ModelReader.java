package aca.devs.internal.model;

import aca.common.internal.Nearest;
import aca.devs.AtomicModel;
import aca.devs.AtomicType;
import aca.devs.internal.atomic.NamedType;
import aca.devs.internal.model.Model.Event;
import aca.devs.internal.text.Section;
import aca.devs.internal.text.Sections;
import aca.devs.internal.text.Sources;
import aca.devs.internal.text.Word;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Walks a model's hierarchy from {@code [top]} down. */
final class ModelReader {
  private static final int MAX_DEPTH = 100;

  private final Sources sources = new Sources();
  private final Links links = new Links(sources);
  private final Sections sections;
  private final Map<String, AtomicType> types = new TreeMap<>();
  private final Set<String> names = new HashSet<>(Set.of("top"));
  private final List<CellSpace> spaces = new ArrayList<>();
  private final List<Atomic> atomics = new ArrayList<>();
  private long room = SpaceReader.MAX_VALUES;

  ModelReader(Path file, List<AtomicType> userTypes) {
    sections = new Sections(sources.read(file), sources);
    List<AtomicType> all = new ArrayList<>(NamedType.BUILT_IN);
    all.addAll(userTypes);
    all.forEach(type -> types.put(type.name().toLowerCase(Locale.ROOT), type));
  }

  Model read(@Nullable Path eventFile) {
    readCoupled(sections.top(), 0);
    sections.warnOfUnreadKeys();
    Map<String, Integer> components = new HashMap<>();
    spaces.forEach(space -> components.put(space.name(), components.size()));
    atomics.forEach(atomic -> components.put(atomic.name().text(), components.size()));
    Map<Port, List<Port>> routes = links.routes(components);
    List<Event> events = eventFile == null ? List.of() : readEvents(eventFile);
    return new Model(
        spaces,
        atomics,
        routes,
        links.cellInputs(components),
        events,
        sources.files(),
        sources.warnings());
  }

  private void readCoupled(Section section, int depth) {
    links.declare(section);
    Optional<Word> type = section.first("type");
    if (type.isPresent()) {
      readSpace(section, type.get());
      return;
    }
    section.required("components");
    Set<String> children = new HashSet<>();
    for (Word component : section.words("components")) {
      String[] parts = component.typed().split("@", 2);
      Word name = new Word(parts[0], component.place());
      if (!names.add(name.text())) {
        throw name.error("there is already a component named " + name.quoted());
      } else if (parts.length == 2) {
        readAtomic(name, new Word(parts[1], component.place()));
      } else if (depth == MAX_DEPTH) {
        throw name.error("coupled models are nested past the limit of " + MAX_DEPTH);
      } else {
        readCoupled(sections.named(name), depth + 1);
      }
      children.add(name.text());
    }
    links.read(section, children);
  }

  private void readSpace(Section section, Word type) {
    // A flat space differs only in how CD++ stores it.
    if (!type.is("cell") && !type.is("flat")) {
      throw type.error("type " + type.quoted() + " is not supported; use 'cell'");
    }
    SpaceReader reader = new SpaceReader(section, sections, sources, room);
    links.readOfSpace(section, reader.shape());
    CellSpace space = reader.read(links);
    room -= (long) space.cells() * (space.planes() + space.variables().size());
    spaces.add(space);
  }

  private void readAtomic(Word name, Word typeName) {
    AtomicType type = types.get(typeName.text());
    if (type == null) {
      throw typeName.error(
          "atomic type %s is not among %s; write it in Java and give --atomic"
              .formatted(typeName.quoted(), types.keySet()));
    }
    Atomic atomic = new Atomic(name, type, sections.find(name.text()).orElse(new Section(name)));
    AtomicModel trial = atomic.create(0, 0);
    links.declare(name.text(), trial.inputPorts(), trial.outputPorts());
    atomics.add(atomic);
  }

  /** Triples of time, port and value. As in the model file, line ends mean nothing. */
  private List<Event> readEvents(Path file) {
    List<Word> words = new ArrayList<>();
    sources.read(file).forEachLine((line, place) -> words.addAll(FirstState.words(line, place)));
    List<Event> events = new ArrayList<>();
    Set<String> ports = links.inputsOf("top");
    for (int at = 0; at < words.size(); at += 3) {
      long time = words.get(at).time();
      if (at + 2 >= words.size()) {
        throw words.get(at).error("an event needs a time, a port and a value");
      }
      Word port = words.get(at + 1);
      if (!ports.contains(port.text())) {
        throw port.error(Nearest.unknown("input port of top:", port.text(), ports));
      }
      events.add(new Event(time, port.text(), words.get(at + 2).value()));
    }
    events.sort(Comparator.comparingLong(Event::time));
    return events;
  }
}
