package aca.mpi.internal;

import java.util.regex.Pattern;

/**
 * How a job ended.
 *
 * @param status the exit status: 0 done, 2 bad input, and otherwise a failure
 * @param message the line to report; empty where there is none, or another process reports it
 */
public record Outcome(int status, String message) {
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;
  public static final Outcome DONE = new Outcome(0, "");

  private static final Pattern DEATH = Pattern.compile("rank \\d+ died");

  static Outcome failure(String message) {
    return new Outcome(FAILURE, message);
  }

  static Outcome death(int rank) {
    return failure("rank " + rank + " died");
  }

  /** Whether a rank vanished, as opposed to saying what was wrong. */
  public boolean isDeath() {
    return DEATH.matcher(message).lookingAt();
  }

  public Outcome silent() {
    return new Outcome(status, "");
  }

  Outcome onRank(int rank) {
    return message.isEmpty() ? this : new Outcome(status, "rank " + rank + ": " + message);
  }
}
