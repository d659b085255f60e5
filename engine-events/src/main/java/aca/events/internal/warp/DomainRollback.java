package aca.events.internal.warp;

import java.util.function.LongConsumer;

/** Traditional rollback: the whole region goes back in time, so its history stays in order. */
record DomainRollback(History history, LongConsumer undoOne) implements Undoing {
  @Override
  public void beforeEvent(long time, int site) {
    while (history.entries() > 0 && history.isAfter(history.last(), time, site)) {
      undoLast();
    }
  }

  @Override
  public void undo(long entry) {
    while (history.head() > entry) {
      undoLast();
    }
  }

  private void undoLast() {
    undoOne.accept(history.last());
    history.dropLast();
  }
}
