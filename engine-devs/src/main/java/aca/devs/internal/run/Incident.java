package aca.devs.internal.run;

/**
 * A failure or a warning. Of several, the first in a sequential run's order is reported, whichever
 * part met it.
 *
 * @param order within the round
 * @param badInput whether the model is at fault, and not the code of an atomic type
 */
record Incident(long round, long order, String message, boolean badInput) {
  static final Incident NONE = new Incident(Long.MAX_VALUE, 0, "", false);

  boolean happened() {
    return round != Long.MAX_VALUE;
  }

  Incident orEarlier(Incident other) {
    return other.round < round || (other.round == round && other.order < order) ? other : this;
  }
}
