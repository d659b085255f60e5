package aca.devs.internal.output;

/** Keeps a name from a model file one field of text. */
final class Csv {
  private Csv() {}

  static StringBuilder append(StringBuilder line, CharSequence name) {
    int start = line.length();
    // A spreadsheet takes these signs as the start of a formula.
    line.append(!name.isEmpty() && "=+-@".indexOf(name.charAt(0)) >= 0 ? "'" : "");
    boolean quoted = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      quoted |= c == ',' || c == ';' || c == '"';
      if (c == '"') {
        line.append(c);
      }
      line.append(c);
    }
    return quoted ? line.insert(start, '"').append('"') : line;
  }
}
