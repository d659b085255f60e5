package aca.devs.internal.text;

import aca.common.internal.Nearest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes out comments, reads the included macros and pastes them where they are used. */
final class Preprocessor {
  private static final int MAX_INCLUDE_DEPTH = 50;
  private static final int MAX_CHARACTERS = 16 << 20;

  /** Any other # is plain text to CD++, and people use it to switch a clause off. */
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "#((?:include|macro|beginmacro|endmacro)\\b|[a-z]++(?=\\())\\s*+(?:\\(([^()]*+)\\))?",
          Pattern.CASE_INSENSITIVE);

  /** A stretch of text from one line. */
  record Piece(String text, Place place) {}

  private final Sources sources;
  private final Map<String, List<Piece>> macros = new HashMap<>();
  private final Set<Path> included = new HashSet<>();
  private final List<Path> including = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();
  private long characters;

  private Preprocessor(Sources sources) {
    this.sources = sources;
  }

  static List<Piece> expand(TextFile model, Sources sources) {
    Preprocessor preprocessor = new Preprocessor(sources);
    preprocessor.including.add(identity(model));
    model.forEachLine((line, place) -> preprocessor.expand(model, line, place));
    return preprocessor.pieces;
  }

  private void expand(TextFile model, String whole, Place place) {
    String line = TextFile.uncommented(whole);
    int done = 0;
    for (Matcher directive = DIRECTIVE.matcher(line); directive.find(); done = directive.end()) {
      add(line.substring(done, directive.start()), place);
      Word name = new Word(directive.group(1), place);
      switch (name.text()) {
        case "include" -> include(model, argument(directive, place));
        case "macro" -> paste(argument(directive, place));
        case "beginmacro" -> throw place.error("#BeginMacro belongs in a file named by #include");
        default -> throw place.error("unknown directive " + name.quoted() + " after #");
      }
    }
    add(line.substring(done) + "\n", place);
  }

  private void paste(Word name) {
    List<Piece> lines = macros.get(name.text());
    if (lines == null) {
      throw name.error(Nearest.unknown("macro", name.text(), macros.keySet()));
    }
    for (Piece line : lines) {
      Place place = new Place(line.place().file(), line.place().line(), name.place());
      Matcher directive = DIRECTIVE.matcher(line.text());
      if (directive.find()) {
        throw place.error(directive.group().strip() + " inside a macro is not supported");
      }
      add(line.text(), place);
    }
  }

  private void add(String text, Place place) {
    characters += text.length();
    if (characters > MAX_CHARACTERS) {
      throw place.error("with its macros the model passes the limit of 16 MB of text");
    }
    if (!text.isEmpty()) {
      pieces.add(new Piece(text, place));
    }
  }

  private void include(TextFile from, Word name) {
    TextFile file = sources.read(from, name);
    Path identity = identity(file);
    if (including.contains(identity)) {
      throw name.error(
          including.subList(including.indexOf(identity), including.size()).stream()
              .map(path -> path.getFileName() + " -> ")
              .collect(Collectors.joining("", "include cycle: ", "" + identity.getFileName())));
    } else if (including.size() > MAX_INCLUDE_DEPTH) {
      throw name.error("includes are nested past the limit of " + MAX_INCLUDE_DEPTH);
    } else if (included.add(identity)) {
      including.add(identity);
      MacroFile definitions = new MacroFile();
      file.forEachLine(definitions::take);
      definitions.requireClosed();
      definitions.includes.forEach(inner -> include(file, inner));
      including.remove(including.size() - 1);
    }
  }

  private static Path identity(TextFile file) {
    try {
      return file.path().toRealPath();
    } catch (IOException e) {
      return file.path(); // A pipe has no real path.
    }
  }

  private static Word argument(Matcher directive, Place place) {
    String argument = directive.group(2);
    if (argument == null || argument.isBlank()) {
      throw place.error("#" + directive.group(1) + " needs a name in round brackets");
    }
    return new Word(argument.strip(), place);
  }

  /** Collects the definitions of one included file. */
  private final class MacroFile {
    private final List<Word> includes = new ArrayList<>();
    private List<Piece> body = new ArrayList<>();
    private @Nullable Word open;

    void take(String whole, Place place) {
      String line = TextFile.uncommented(whole);
      Matcher directive = DIRECTIVE.matcher(line.strip());
      String name = directive.lookingAt() ? directive.group(1) : "";
      if (open != null && name.equalsIgnoreCase("endmacro")) {
        macros.putIfAbsent(open.text(), body);
        open = null;
      } else if (name.equalsIgnoreCase("beginmacro")) {
        requireClosed();
        open = argument(directive, place);
        body = new ArrayList<>();
      } else if (open != null) {
        body.add(new Piece(line + "\n", place));
      } else if (name.equalsIgnoreCase("include")) {
        includes.add(argument(directive, place));
      }
    }

    void requireClosed() {
      if (open != null) {
        throw open.error("macro " + open.quoted() + " has no #EndMacro");
      }
    }
  }
}
