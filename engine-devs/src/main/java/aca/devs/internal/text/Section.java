package aca.devs.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The clauses under one {@code [name]}. It notes which are asked for, so none goes unnoticed. */
public final class Section {
  /**
   * @param starts where in the words each repetition of the key stands
   */
  private record Clause(Word key, List<Word> words, List<Integer> starts) {}

  private final Word name;
  private final Map<String, Clause> clauses = new LinkedHashMap<>();
  private final Set<String> asked = ConcurrentHashMap.newKeySet();

  public Section(Word name) {
    this.name = name;
  }

  public Word name() {
    return name;
  }

  /** The list that a clause's words go to. A repeated key appends. */
  List<Word> open(Word key) {
    Clause clause =
        clauses.computeIfAbsent(
            key.text(), k -> new Clause(key, new ArrayList<>(), new ArrayList<>()));
    clause.starts().add(clause.words().size());
    return clause.words();
  }

  /** The words of the rules, less any notes below the last: CD++ stops reading at those. */
  public List<Word> rules(Sources sources) {
    List<Word> words = words("rule");
    Clause clause = clauses.get("rule");
    int lastRule = clause == null ? 0 : clause.starts().get(clause.starts().size() - 1);
    int end = words.size();
    while (end > lastRule && !words.get(end - 1).text().matches(".*[{}].*")) {
      end--;
    }
    if (end == lastRule
        || end == words.size()
        || !words.get(end - 1).text().endsWith("}")
        || words.get(end).place().equals(words.get(end - 1).place())
        || !words.get(end).text().matches("[a-z#/].*")) {
      return words;
    }
    Word note = words.get(end);
    sources.warn(note.place(), "text after the rules is ignored, from " + note.quoted());
    return words.subList(0, end);
  }

  /** A clause's words; none if it is missing. */
  public List<Word> words(String key) {
    String lower = key.toLowerCase(Locale.ROOT);
    asked.add(lower);
    Clause clause = clauses.get(lower);
    if (clause == null) {
      return List.of();
    }
    return clause.words();
  }

  /** A clause's words, with those that blanks inside round brackets had parted joined again. */
  public List<Word> items(String key) {
    List<Word> items = new ArrayList<>();
    List<Word> words = words(key);
    for (int next = 0; next < words.size(); ) {
      Place place = words.get(next).place();
      StringBuilder item = new StringBuilder();
      boolean open = false;
      do {
        String typed = words.get(next++).typed();
        item.append(typed);
        int opens = typed.lastIndexOf('(');
        int closes = typed.lastIndexOf(')');
        open = opens > closes || (open && closes < 0);
      } while (open && next < words.size());
      items.add(new Word(item.toString(), place));
    }
    return items;
  }

  /** The first word of a clause. As in CD++, it counts if the clause is repeated. */
  public Optional<Word> first(String key) {
    return words(key).stream().findFirst();
  }

  public Word required(String key) {
    return first(key)
        .orElseThrow(() -> name.error("[" + name.typed() + "] needs a value for '" + key + "'"));
  }

  /** The keys that nothing has asked for, in a section that is in use. */
  List<Word> unread() {
    return asked.isEmpty()
        ? List.of()
        : clauses.values().stream()
            .map(Clause::key)
            .filter(k -> !asked.contains(k.text()))
            .toList();
  }
}
