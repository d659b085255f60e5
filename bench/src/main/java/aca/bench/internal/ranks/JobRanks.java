package aca.bench.internal.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;

import aca.common.Transport;
import aca.mpi.internal.RankPool.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ranks of a job that a launcher has started. Rank 0 leads it and runs JMH, and the others do
 * the tasks that it sends them.
 */
public final class JobRanks implements AutoCloseable {
  private static final int TAG = Transport.TAGS - 1;
  private static final String END = "";

  /** JMH makes a benchmark's state itself, so the state can find the job only here. */
  private static volatile @Nullable JobRanks led;

  private final Transport transport;
  private final Map<String, Task> tasks = new HashMap<>();
  private int crews;

  private JobRanks(Transport transport) {
    this.transport = transport;
  }

  /** On rank 0: until this is closed, every {@link Crew} is made of the job's ranks. */
  public static JobRanks lead(Transport transport) {
    JobRanks job = new JobRanks(transport);
    led = job;
    return job;
  }

  /** On the other ranks: works until rank 0 has finished. */
  public static void follow(Transport transport) {
    JobRanks job = new JobRanks(transport);
    for (String order = job.receive(0); !order.equals(END); order = job.receive(0)) {
      job.send(0, job.obey(order));
    }
  }

  static @Nullable JobRanks led() {
    return led;
  }

  int size() {
    return transport.size();
  }

  Crew crew(int ranks, Class<? extends Task> task) {
    String name = crews++ + " " + ranks + " " + task.getName();
    return new Crew() {
      @Override
      public List<String> call(String request) {
        return order(ranks, name + "\n" + request);
      }

      @Override
      public void close() {
        order(ranks, name);
      }
    };
  }

  private List<String> order(int ranks, String order) {
    for (int rank = 1; rank < ranks; rank++) {
      send(rank, order);
    }
    List<String> answers = new ArrayList<>(List.of(obey(order)));
    for (int rank = 1; rank < ranks; rank++) {
      answers.add(receive(rank));
    }
    return answers;
  }

  /** An order is a crew's name, and on a second line a request. Without one, the crew ends. */
  private String obey(String order) {
    String[] lines = order.split("\n", 2);
    if (lines.length == 1) {
      tasks.remove(lines[0]);
      return "ended";
    }
    String[] name = lines[0].split(" ");
    Task task = tasks.computeIfAbsent(lines[0], unused -> create(name[2]));
    return task.call(new FirstRanks(transport, Integer.parseInt(name[1])), lines[1]);
  }

  private static Task create(String className) {
    try {
      return Class.forName(className).asSubclass(Task.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + className, e);
    }
  }

  private void send(int rank, String text) {
    transport.send(rank, TAG, text.getBytes(UTF_8));
  }

  private String receive(int rank) {
    return new String(transport.receive(rank, TAG), UTF_8);
  }

  /** Lets the other ranks go. */
  @Override
  public void close() {
    led = null;
    for (int rank = 1; rank < transport.size(); rank++) {
      send(rank, END);
    }
  }

  /** A job's first ranks, as a job of their own. */
  private record FirstRanks(Transport all, int size) implements Transport {
    @Override
    public int rank() {
      return all.rank();
    }

    @Override
    public void send(int to, int tag, byte[] data) {
      all.send(to, tag, data);
    }

    @Override
    public byte[] receive(int from, int tag) {
      return all.receive(from, tag);
    }

    @Override
    public Message receive(int tag) {
      return all.receive(tag);
    }

    @Override
    public @Nullable Message poll(int tag) {
      return all.poll(tag);
    }
  }
}
