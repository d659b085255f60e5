package aca.bench.internal.ranks;

import aca.common.Transport;
import aca.mpi.internal.RankPool;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Latency and bandwidth between two ranks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class TransportBenchmark {
  /** Enough messages in one call that the call's own cost does not show. */
  private static final int MESSAGES = 1000;

  private static final int MEGABYTES = 64;

  private Crew pool;

  /** Requests are "rounds messages bytes": each round, rank 0 sends and rank 1 answers once. */
  public static final class Volleys implements RankPool.Task {
    @Override
    public String call(Transport ranks, String request) {
      String[] numbers = request.split(" ");
      int messages = Integer.parseInt(numbers[1]);
      byte[] data = new byte[Integer.parseInt(numbers[2])];
      byte[] answer = messages == 1 ? data : new byte[0];
      long received = 0;
      for (int round = Integer.parseInt(numbers[0]); round > 0; round--) {
        if (ranks.rank() == 0) {
          for (int i = 0; i < messages; i++) {
            ranks.send(1, 0, data);
          }
          received += ranks.receive(1, 0).length;
        } else {
          for (int i = 0; i < messages; i++) {
            received += ranks.receive(0, 0).length;
          }
          ranks.send(0, 0, answer);
        }
      }
      return Long.toString(received);
    }
  }

  @Setup
  public void startRanks() {
    pool = Crew.start(2, Volleys.class);
    pool.call("1 1 0");
  }

  @TearDown
  public void stopRanks() {
    pool.close();
  }

  /** Microseconds for 8 bytes to go there and back. */
  @Benchmark
  @OperationsPerInvocation(MESSAGES)
  public List<String> roundTrip() {
    return pool.call(MESSAGES + " 1 8");
  }

  /** Microseconds for 64 KiB to go there and back. */
  @Benchmark
  @OperationsPerInvocation(MESSAGES)
  public List<String> roundTrip64K() {
    return pool.call(MESSAGES + " 1 65536");
  }

  /** Microseconds for each message of 64 bytes, sent one after another. */
  @Benchmark
  @OperationsPerInvocation(MESSAGES)
  public List<String> smallMessages() {
    return pool.call("1 " + MESSAGES + " 64");
  }

  /** Megabytes (of a million bytes) a second, one way. */
  @Benchmark
  @BenchmarkMode(Mode.Throughput)
  @OutputTimeUnit(TimeUnit.SECONDS)
  @OperationsPerInvocation(MEGABYTES)
  public List<String> bandwidth() {
    return pool.call("1 " + MEGABYTES + " 1000000");
  }
}
