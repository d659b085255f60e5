package aca.devs.internal.text;

import aca.common.InputException;
import aca.common.internal.Nearest;
import aca.devs.internal.text.Preprocessor.Piece;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model file cut into sections and clauses. Line ends mean nothing here. */
public final class Sections {
  private final Map<String, Section> sections = new LinkedHashMap<>();
  private final TextFile file;
  private final Sources sources;

  public Sections(TextFile file, Sources sources) {
    this.file = file;
    this.sources = sources;
    List<Word> words = split(Preprocessor.expand(file, sources));
    Section section = null;
    List<Word> clause = null;
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      if (word.text().startsWith("[")) {
        Word name = sectionName(word);
        section = sections.computeIfAbsent(name.text(), n -> new Section(name));
        clause = null;
      } else if (section != null && i + 1 < words.size() && words.get(i + 1).is(":")) {
        clause = section.open(word);
        i++;
      } else if (clause != null) {
        clause.add(word);
      } else if (i == 0 || word.place().line() != words.get(i - 1).place().line()) {
        sources.warn(word.place(), "text outside any clause is ignored: " + word.quoted());
      }
    }
  }

  public Section top() {
    return find("top").orElseThrow(() -> InputException.at(file.path(), 1, "no [top] section"));
  }

  public Optional<Section> find(String name) {
    return Optional.ofNullable(sections.get(name));
  }

  public Section named(Word name) {
    return find(name.text())
        .orElseThrow(() -> name.error(Nearest.unknown("section", name.text(), sections.keySet())));
  }

  /** CD++ skips keys that it does not know, and models rely on that; but a slip should show. */
  public void warnOfUnreadKeys() {
    for (Section section : sections.values()) {
      for (Word key : section.unread()) {
        sources.warn(
            key.place(),
            key.is("select")
                ? "'select' has no effect: Parallel DEVS takes simultaneous events together"
                : "unknown key " + key.quoted() + " is ignored, as CD++ does");
      }
    }
  }

  private static Word sectionName(Word word) {
    String typed = word.typed();
    if (typed.contains(",") || typed.contains("(") || typed.equals("[")) {
      throw word.error(
          "%s is no section's name, and tuple values are not supported".formatted(word.quoted()));
    } else if (!typed.endsWith("]") || typed.length() == 2) {
      throw word.error("expected a section such as [name], with no blanks, not " + word.quoted());
    }
    return new Word(typed.substring(1, typed.length() - 1), word.place());
  }

  /** Words end at blanks. A colon is a word of its own, except in a time and in {@code :=}. */
  private static List<Word> split(List<Piece> pieces) {
    List<Word> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    Place start = null;
    for (Piece piece : pieces) {
      String text = piece.text();
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        boolean inTime = !word.isEmpty() && Character.isDigit(word.charAt(0));
        boolean colon = c == ':' && !inTime && !text.startsWith(":=", i);
        if (colon || Character.isWhitespace(c)) {
          finish(word, start, words);
          if (colon) {
            words.add(new Word(":", piece.place()));
          }
        } else {
          start = word.isEmpty() ? piece.place() : start;
          word.append(c);
        }
      }
    }
    finish(word, start, words);
    return words;
  }

  private static void finish(StringBuilder word, @Nullable Place start, List<Word> words) {
    if (start != null && !word.isEmpty()) {
      words.add(new Word(word.toString(), start));
      word.setLength(0);
    }
  }
}
