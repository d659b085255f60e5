package aca.events.internal.warp;

import aca.events.internal.LongList;
import aca.events.internal.LongReader;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One worker's end of the post. Letters that it passes over stay in order for later. */
final class Mailbox {
  static final int LEFT = 0;
  static final int RIGHT = 1;

  /** Changes and antimessages: see {@link Borders}. */
  static final int BATCH = 0;

  /** A worker's part in a round: see {@link Rounds}. */
  static final int REPORT = 1;

  /** Committed events, for worker 0 to trace. */
  static final int TRACE = 2;

  /** Columns of sites; the side to which they were sent is added to this. */
  private static final int COLUMNS = 3;

  private static final int HEADER = 3;

  /** A letter; {@code round} is how many reports its sender had sent before it. */
  record Letter(int kind, long round, LongReader body) {}

  final int worker;
  final int workers;

  /** The reports that this worker has sent. */
  long round;

  private final Post post;
  private final ArrayDeque<Letter> passedOver = new ArrayDeque<>();

  Mailbox(Post post, int worker) {
    this.post = post;
    this.worker = worker;
    workers = post.workers;
  }

  boolean isQuick() {
    return post.ownCores;
  }

  int neighbour(int side) {
    return Math.floorMod(worker + (side == LEFT ? -1 : 1), workers);
  }

  /** On a ring of two, the same worker is on both sides. */
  int distinctNeighbours() {
    return Math.min(2, workers - 1);
  }

  void send(int to, int kind, LongList body) {
    long[] letter = new long[HEADER + body.size()];
    letter[0] = to;
    letter[1] = kind;
    letter[2] = round;
    for (int i = 0; i < body.size(); i++) {
      letter[HEADER + i] = body.get(i);
    }
    post.send(letter);
  }

  /** Notes that a letter to a worker carries this many sites' states. */
  void countStates(int to, int states) {
    if (!post.isHere(to)) {
      post.statesSent.addAndGet(states);
    }
  }

  void sendColumns(int side, LongList body) {
    send(neighbour(side), COLUMNS + side, body);
  }

  /** Waits for the columns that the neighbour on this side sends. */
  LongReader takeColumns(int side) {
    return take(letter -> letter.kind == COLUMNS + 1 - side).body;
  }

  @Nullable Letter poll() {
    if (!passedOver.isEmpty()) {
      return passedOver.poll();
    }
    long[] letter = post.poll(worker);
    return letter == null ? null : open(letter);
  }

  /** Waits for the first letter that is wanted. */
  Letter take(Predicate<Letter> wanted) {
    for (Iterator<Letter> waiting = passedOver.iterator(); waiting.hasNext(); ) {
      Letter letter = waiting.next();
      if (wanted.test(letter)) {
        waiting.remove();
        return letter;
      }
    }
    while (true) {
      Letter letter = open(post.take(worker));
      if (wanted.test(letter)) {
        return letter;
      }
      passedOver.add(letter);
    }
  }

  private static Letter open(long[] letter) {
    return new Letter((int) letter[1], letter[2], new LongReader(letter, HEADER));
  }
}
