package aca.common.internal;

import aca.common.RunException;
import aca.common.Transport;
import aca.common.Transport.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages that have reached one rank and are not yet taken. */
public final class Inbox {
  /** Stands for the sender where any will do. */
  public static final int ANY = -1;

  private final List<ArrayDeque<Message>> byTag = new ArrayList<>();
  private @Nullable String failure;

  public Inbox() {
    for (int tag = 0; tag < Transport.TAGS; tag++) {
      byTag.add(new ArrayDeque<>());
    }
  }

  public synchronized void put(int tag, Message message) {
    byTag.get(tag).add(message);
    notifyAll();
  }

  /** Makes every present and later wait for a message throw. */
  public synchronized void fail(String reason) {
    failure = failure == null ? reason : failure;
    notifyAll();
  }

  public synchronized @Nullable Message poll(int from, int tag) {
    for (Iterator<Message> waiting = byTag.get(tag).iterator(); waiting.hasNext(); ) {
      Message message = waiting.next();
      if (from == ANY || message.from() == from) {
        waiting.remove();
        return message;
      }
    }
    if (failure != null) {
      throw new RunException(failure);
    }
    return null;
  }

  public synchronized Message take(int from, int tag) {
    while (true) {
      Message message = poll(from, tag);
      if (message != null) {
        return message;
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new RunException("interrupted while waiting for another rank", e);
      }
    }
  }
}
