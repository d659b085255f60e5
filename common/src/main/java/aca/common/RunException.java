package aca.common;

/** A job with good input could not be done. The message is one line that says what to do. */
public class RunException extends RuntimeException {
  public RunException(String message) {
    super(message);
  }

  public RunException(String message, Throwable cause) {
    super(message, cause);
  }
}
