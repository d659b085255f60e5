package aca.devs.internal.rules;

import aca.devs.internal.rules.Expr.Call;
import aca.devs.internal.rules.Expr.Constant;
import aca.devs.internal.text.Place;
import aca.devs.internal.text.Sources;
import aca.devs.internal.text.Word;
import java.util.ArrayList;
import java.util.List;

/** Parses {@code result [{assignments}] delay {condition}}, again and again. */
final class RuleParser {
  /** Keeps a rule's constants within what one class file can hold. */
  static final int MAX_TOKENS = 30_000;

  private final Tokens tokens;
  private final ExprParser parser;

  private RuleParser(List<Word> words, Scope scope, boolean forPort, Sources sources) {
    tokens = new Tokens(words);
    parser = new ExprParser(tokens, scope, forPort, sources);
  }

  static List<Rule> parse(List<Word> words, Scope scope, boolean forPort, Sources sources) {
    List<Rule> rules = new ArrayList<>();
    if (!words.isEmpty()) {
      RuleParser reader = new RuleParser(words, scope, forPort, sources);
      while (!reader.tokens.atEnd()) {
        rules.add(reader.rule());
      }
    }
    return rules;
  }

  private Rule rule() {
    Place place = tokens.peek().place();
    int start = tokens.position();
    List<Expr> results = results();
    List<Expr> steps = assignments();
    Expr action = Call.of("setDelay", item());
    steps.addAll(results);
    for (Expr step : steps) {
      action = Call.of("add", action, step); // Each step gives 0: the sum only orders them.
    }
    int draws = parser.draws();
    tokens.expect("{");
    Expr condition = parser.condition();
    tokens.expect("}");
    int length = tokens.position() - start;
    if (length > MAX_TOKENS) {
      throw place.error("a rule passes the limit of " + MAX_TOKENS + " names, numbers and signs");
    }
    return new Rule(place, condition, action, parser.draws() > draws, results.size(), length);
  }

  private Expr item() {
    if (!tokens.accept("{")) {
      return parser.constant();
    }
    Expr value = parser.number();
    tokens.expect("}");
    return value;
  }

  /** One value, or statements such as {@code ~port := value;} and {@code send(port, value);}. */
  private List<Expr> results() {
    if (!startsStatements()) {
      return List.of(Call.of("setResult", new Constant(0), item()));
    }
    List<Expr> results = new ArrayList<>();
    for (tokens.next(); !tokens.accept("}"); tokens.expect(";")) {
      results.add(
          tokens.peek().is("send") ? parser.number() : assignment("setResult", parser.plane()));
    }
    return results;
  }

  private List<Expr> assignments() {
    List<Expr> assignments = new ArrayList<>();
    if (startsStatements()) {
      for (tokens.next(); !tokens.accept("}"); tokens.expect(";")) {
        assignments.add(assignment("setVariable", parser.variable()));
      }
    }
    return assignments;
  }

  private Expr assignment(String setter, Expr target) {
    tokens.expect(":=");
    return Call.of(setter, target, parser.number());
  }

  /** Whether braces come next that are empty or hold statements. */
  private boolean startsStatements() {
    for (int ahead = 1; tokens.peek().is("{"); ahead++) {
      Word token = tokens.peek(ahead);
      if (token.is(";") || token.is(":=")) {
        return true;
      } else if (token.is("}") || token.is("")) {
        return ahead == 1 && token.is("}");
      }
    }
    return false;
  }
}
