package aca.devs;

import java.util.Optional;

/**
 * What one component is given: the clauses of its section, and its own random numbers. Keys are in
 * any letter case. A clause that is missing or malformed ends the run with its file and line.
 */
public interface Setup {
  /** The component's name, in lower case. */
  String name();

  /** The first word of a clause, in lower case. */
  Optional<String> word(String key);

  /** A number, rounded to 32 bits as all numbers in model files are. */
  double number(String key);

  /** A time written as hh:mm:ss:ms, in milliseconds. */
  long time(String key);

  /** The component's next random number, above 0 and below 1. */
  double uniform();
}
