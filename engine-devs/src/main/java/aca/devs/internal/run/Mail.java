package aca.devs.internal.run;

import aca.devs.internal.model.Port;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What one part tells another in one round. */
final class Mail {
  /**
   * A value on its way to a port.
   *
   * @param sender its component and cell, as {@link Mail#order} gives them
   */
  record Message(long sender, Port to, double value) {}

  /** With a stable sort this orders a bag, since each sender's messages stay in sequence. */
  static final Comparator<Message> BY_RECEIVER =
      Comparator.comparingLong((Message m) -> order(m.to().component(), m.to().cell()))
          .thenComparingLong(Message::sender);

  /** The cells that published and have a neighbour in the receiving part. */
  final SlotList publishers = new SlotList();

  final List<Message> messages = new ArrayList<>();

  /** A number that sorts cells and atomic models the same way however they are shared out. */
  static long order(int component, int cell) {
    return (long) component << 32 | cell;
  }

  void clear() {
    publishers.clear();
    messages.clear();
  }
}
