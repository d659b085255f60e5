package aca.devs.internal.output;

import aca.devs.internal.text.Times;

/** One buffer for all lines of a file, which begin with the same words and then the time. */
final class LineStart {
  private final StringBuilder line;
  private final int beforeTime;
  private int afterTime;
  private long time = -1;

  LineStart(String words) {
    line = new StringBuilder(words);
    beforeTime = words.length();
  }

  /** The buffer, holding the start of a new line. */
  StringBuilder at(long now) {
    if (now != time) {
      time = now;
      line.setLength(beforeTime);
      afterTime = line.append(Times.format(now)).length();
    }
    line.setLength(afterTime);
    return line;
  }
}
