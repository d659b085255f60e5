package aca.common;

/** Something the user gave is wrong. The message is one line that names the cause. */
public class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  /** An error at a line of a file, counted from 1. */
  public static InputException at(Object file, long line, String cause) {
    return new InputException(file + ":" + line + ": " + cause);
  }
}
