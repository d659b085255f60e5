package aca.devs.internal.rules;

import aca.devs.internal.text.Place;
import aca.devs.internal.text.Section;
import aca.devs.internal.text.Sections;
import aca.devs.internal.text.Sources;
import aca.devs.internal.text.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The compiled rules of one section, followed by those that its {@code else} clause leads to. */
public final class Rules {
  /** Every condition was false. */
  public static final int NONE_TRUE = -1 - Operators.FALSE;

  /** No condition was true, but one was undefined or left to chance. */
  public static final int UNDECIDED = -1 - Operators.UNDEFINED;

  /** The JVM inlines only so much into one method. */
  private static final int BATCH_RULES = 32;

  private static final int BATCH_TOKENS = 2000;

  private final Word name;
  private final Place[] places;
  private final Batch[] batches;
  private final int[] firstRules;
  private final boolean random;
  private final int mostResults;

  Rules(Word name, List<Rule> rules) {
    this.name = name;
    places = rules.stream().map(Rule::place).toArray(Place[]::new);
    random = rules.stream().anyMatch(Rule::random);
    mostResults = rules.stream().mapToInt(Rule::results).max().orElse(0);
    List<Batch> compiled = new ArrayList<>();
    List<Integer> firsts = new ArrayList<>();
    for (int next = 0; next < rules.size(); ) {
      int first = next;
      int tokens = 0;
      while (next < rules.size() && next - first < BATCH_RULES && tokens < BATCH_TOKENS) {
        tokens += rules.get(next++).tokens();
      }
      firsts.add(first);
      compiled.add(Compiler.compile(rules.subList(first, next)));
    }
    batches = compiled.toArray(Batch[]::new);
    firstRules = firsts.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * @param forPort whether the rules answer an input, and so may ask for it
   */
  public static Rules compile(
      Word name, Sections sections, Scope scope, boolean forPort, Sources sources) {
    List<Rule> rules = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Optional<Word> next = Optional.of(name); next.isPresent(); ) {
      if (!seen.add(next.get().text())) {
        throw next.get().error("'else' leads back to " + next.get().quoted());
      }
      Section section = sections.named(next.get());
      rules.addAll(RuleParser.parse(section.rules(sources), scope, forPort, sources));
      next = section.first("else");
    }
    if (rules.isEmpty()) {
      throw name.error("section " + name.quoted() + " has no rule");
    }
    return new Rules(sections.named(name).name(), rules);
  }

  /**
   * Carries out the first rule whose condition is true.
   *
   * @return its index, {@link #NONE_TRUE} or {@link #UNDECIDED}
   */
  public int evaluate(Frame frame) {
    int outcome = random ? UNDECIDED : NONE_TRUE;
    for (int i = 0; i < batches.length; i++) {
      int fired = batches[i].evaluate(frame);
      if (fired >= 0) {
        return firstRules[i] + fired;
      }
      outcome = Math.min(outcome, fired);
    }
    return outcome;
  }

  /** The section's heading. */
  public Word name() {
    return name;
  }

  public Place place(int rule) {
    return places[rule];
  }

  public int mostResults() {
    return mostResults;
  }
}
