package aca.devs.internal.rules;

import aca.common.InputException;
import aca.devs.internal.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of a section's rules, and a position among them. */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[-+]?\\d++)?|[$~]?\\w++|[<>!:]=|[-+*/=<>(){},;?]",
          Pattern.CASE_INSENSITIVE);

  private final List<Word> tokens = new ArrayList<>();
  private final Word end;
  private int position;

  /**
   * @param words at least one
   */
  Tokens(List<Word> words) {
    for (Word word : words) {
      String typed = word.typed();
      Matcher token = TOKEN.matcher(typed);
      for (int at = 0; at < typed.length(); at = token.end()) {
        if (!token.region(at, typed.length()).lookingAt()) {
          char c = typed.charAt(at);
          throw word.error(
              c == '[' || (c == '!' && typed.substring(at).matches("!\\d.*"))
                  ? "tuple values, as in " + word.quoted() + ", are not supported"
                  : "unexpected '" + c + "' in a rule, at " + word.quoted());
        }
        tokens.add(new Word(token.group(), word.place()));
      }
    }
    end = new Word("", words.get(words.size() - 1).place());
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return position >= tokens.size();
  }

  Word peek() {
    return peek(0);
  }

  Word peek(int ahead) {
    return position + ahead < tokens.size() ? tokens.get(position + ahead) : end;
  }

  Word next() {
    Word token = peek();
    position++;
    return token;
  }

  /** Steps over the next token if it is this one. */
  boolean accept(String text) {
    boolean found = peek().is(text);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String text) {
    if (!accept(text)) {
      throw expected("'" + text + "'");
    }
  }

  InputException expected(String what) {
    return peek()
        .error(
            "expected "
                + what
                + (atEnd() ? " at the end of the rules" : ", not " + peek().quoted()));
  }

  static boolean isNumber(Word token) {
    return !token.is("")
        && (Character.isDigit(token.text().charAt(0)) || token.text().charAt(0) == '.');
  }
}
