package aca.sync.internal;

/**
 * An arc of the dependency graph between coupled automata. Both ends know both time steps, so each
 * works out alone which states cross it, and only those that are read are sent.
 */
public final class Arc {
  /** Where an automaton runs, and how long its step is. */
  public record End(int rank, long timeStep) {}

  // A source that is faster than its reader would otherwise fill the memory with states. It waits
  // only for receipts of earlier times, so the limit cannot cause a deadlock.
  private static final int MAX_UNREAD = 4;

  private final Mailboxes mail;
  private final int stateBox;
  private final int receiptBox;
  private final End source;
  private final int output;
  private final End reader;
  private final int input;

  // These two belong to the source's thread, and the third to the reader's.
  private long lastSent = -1;
  private int unread;
  private long lastReceived = -1;

  public Arc(Mailboxes mail, int number, End source, int output, End reader, int input) {
    this.mail = mail;
    this.stateBox = 2 * number;
    this.receiptBox = 2 * number + 1;
    this.source = source;
    this.output = output;
    this.reader = reader;
    this.input = input;
  }

  public int output() {
    return output;
  }

  public int input() {
    return input;
  }

  /** Sends the source's state at {@code now} if the reader needs it at a time in (after, until]. */
  public void sendIfRead(Engine engine, long now, long after, long until) {
    long step = reader.timeStep();
    long firstRead = (Math.max(now, after + 1) + step - 1) / step * step;
    if (now != lastSent && firstRead < now + source.timeStep() && firstRead <= until) {
      awaitReceipts(MAX_UNREAD - 1);
      mail.post(reader.rank(), stateBox, engine.save(output, Mailboxes.HEADER));
      lastSent = now;
      unread++;
    }
  }

  /** Waits until the reader has taken all but so many of the states sent. */
  public void awaitReceipts(int allowed) {
    for (; unread > allowed; unread--) {
      mail.take(reader.rank(), receiptBox);
    }
  }

  /** Gives the reader the source's latest state at or before {@code now}, unless it has it. */
  public void receiveIfNew(Engine engine, long now) {
    long latest = now / source.timeStep() * source.timeStep();
    if (latest != lastReceived) {
      engine.load(input, mail.take(source.rank(), stateBox));
      mail.post(source.rank(), receiptBox, new byte[Mailboxes.HEADER]);
      lastReceived = latest;
    }
  }
}
