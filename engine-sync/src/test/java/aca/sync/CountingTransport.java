package aca.sync;

import aca.common.Transport;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Counts what one rank sends. */
record CountingTransport(Transport inner, AtomicInteger count) implements Transport {
  CountingTransport(Transport inner) {
    this(inner, new AtomicInteger());
  }

  int sends() {
    return count.get();
  }

  @Override
  public int rank() {
    return inner.rank();
  }

  @Override
  public int size() {
    return inner.size();
  }

  @Override
  public void send(int to, int tag, byte[] data) {
    count.incrementAndGet();
    inner.send(to, tag, data);
  }

  @Override
  public byte[] receive(int from, int tag) {
    return inner.receive(from, tag);
  }

  @Override
  public Message receive(int tag) {
    return inner.receive(tag);
  }

  @Override
  public @Nullable Message poll(int tag) {
    return inner.poll(tag);
  }
}
