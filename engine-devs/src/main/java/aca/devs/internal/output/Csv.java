package aca.devs.internal.output;

/** Keeps a name from a model file one field of text. */
final class Csv {
  private Csv() {}

  static String text(String name) {
    // A spreadsheet takes these signs as the start of a formula.
    String safe = !name.isEmpty() && "=+-@".indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
    return safe.indexOf(',') < 0 && safe.indexOf('"') < 0 && safe.indexOf(';') < 0
        ? safe
        : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
