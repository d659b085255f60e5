package aca.devs.internal.text;

import aca.common.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A line of a file.
 *
 * @param pastedAt for a line of a macro, where the macro was used
 */
public record Place(String file, int line, @Nullable Place pastedAt) {
  public Place(String file, int line) {
    this(file, line, null);
  }

  public InputException error(String cause) {
    return new InputException(say(cause));
  }

  public String say(String remark) {
    return this
        + ": "
        + remark
        + (pastedAt == null ? "" : " (in a macro used at " + pastedAt + ")");
  }

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
