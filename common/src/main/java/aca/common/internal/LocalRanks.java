package aca.common.internal;

import aca.common.RunException;
import aca.common.Transport;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ranks as threads of one JVM: the plain twin of the network transport. */
public final class LocalRanks implements Transport {
  private final List<Inbox> inboxes;
  private final int rank;
  private final int rankOnNode;

  private LocalRanks(List<Inbox> inboxes, int rank, int rankOnNode) {
    this.inboxes = inboxes;
    this.rank = rank;
    this.rankOnNode = rankOnNode;
  }

  /** A job of one inside a rank of another. It keeps its number on the node, and so its GPU. */
  public static Transport aloneIn(Transport job) {
    return new LocalRanks(List.of(new Inbox()), 0, job.rankOnNode());
  }

  /** A connected transport for each rank. */
  public static List<LocalRanks> connect(int size) {
    List<Inbox> inboxes = Stream.generate(Inbox::new).limit(size).toList();
    return IntStream.range(0, size).mapToObj(rank -> new LocalRanks(inboxes, rank, rank)).toList();
  }

  /** Runs a job on a thread for each rank. Returns the results by rank, or the first failure. */
  public static <T> List<T> run(int size, Function<Transport, T> job) {
    AtomicReference<Throwable> firstFailure = new AtomicReference<>();
    List<CompletableFuture<T>> results =
        connect(size).stream().map(transport -> transport.start(job, firstFailure)).toList();
    results.forEach(result -> result.handle((value, failure) -> true).join());
    Throwable failure = firstFailure.get();
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw new RunException(failure.toString(), failure);
    }
    return results.stream().map(CompletableFuture::join).toList();
  }

  private <T> CompletableFuture<T> start(
      Function<Transport, T> job, AtomicReference<Throwable> firstFailure) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return job.apply(this);
          } catch (RuntimeException | Error e) {
            firstFailure.compareAndSet(null, e);
            inboxes.forEach(inbox -> inbox.fail("rank " + rank + " failed"));
            throw e;
          }
        },
        task -> new Thread(task, "aca-rank-" + rank).start());
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int rankOnNode() {
    return rankOnNode;
  }

  @Override
  public int size() {
    return inboxes.size();
  }

  @Override
  public void send(int to, int tag, byte[] data) {
    inboxes.get(to).put(tag, new Message(rank, data));
  }

  @Override
  public byte[] receive(int from, int tag) {
    return inboxes.get(rank).take(from, tag).data();
  }

  @Override
  public Message receive(int tag) {
    return inboxes.get(rank).take(Inbox.ANY, tag);
  }

  @Override
  public @Nullable Message poll(int tag) {
    return inboxes.get(rank).poll(Inbox.ANY, tag);
  }
}
