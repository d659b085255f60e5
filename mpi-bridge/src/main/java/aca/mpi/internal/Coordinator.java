package aca.mpi.internal;

import aca.common.RunException;
import aca.mpi.internal.Line.Kind;
import aca.mpi.internal.Line.Note;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rendezvous of a job, and the one judge of how it ends. It runs in the launcher of local
 * ranks, and in rank 0 under mpirun or srun.
 */
final class Coordinator implements AutoCloseable {
  private static final class Seat {
    final int rank;
    final CompletableFuture<Boolean> left = new CompletableFuture<>();
    @Nullable Line line;
    @Nullable Kind stage;
    @Nullable Outcome refusal;
    String version = "";
    String input = "";
    String ports = "";
    long silentTicks;

    Seat(int rank) {
      this.rank = rank;
    }

    void tell(Kind kind, int number, String text) {
      if (line != null) {
        line.say(kind, number, text);
      }
    }
  }

  private static final int MOST_NAMED = 8;

  private final ServerSocket server;
  private final Secret secret;
  private final int timeout;
  private final List<Seat> seats;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private boolean agreed;
  private long ticksInStage;

  private Coordinator(ServerSocket server, Secret secret, int size, int timeout) {
    this.server = server;
    this.secret = secret;
    this.timeout = timeout;
    seats = IntStream.range(0, size).mapToObj(Seat::new).toList();
  }

  /** Listens for the ranks, who get {@code timeout} seconds to come and to answer. */
  static Coordinator open(InetSocketAddress address, Secret secret, int size, int timeout) {
    ServerSocket server;
    try {
      server = new ServerSocket(address.getPort(), Math.max(size, 50), address.getAddress());
    } catch (IOException e) {
      throw new RunException("cannot listen for ranks on " + address + ": " + e.getMessage(), e);
    }
    Coordinator coordinator = new Coordinator(server, secret, size, timeout);
    Daemons.start("rendezvous", coordinator::admit);
    Daemons.start("roll-call", coordinator::keepTime);
    return coordinator;
  }

  int port() {
    return server.getLocalPort();
  }

  CompletableFuture<Outcome> outcome() {
    return outcome;
  }

  private void admit() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        Daemons.start("line", () -> serve(socket));
      } catch (IOException e) {
        Daemons.tick();
      }
    }
  }

  private void serve(Socket socket) {
    Seat seat = null;
    try (socket) {
      Line line = Line.toRank(socket, secret);
      seat = seat(line, line.read());
      while (seat != null) {
        hear(seat, line.read());
      }
    } catch (IOException e) {
      // A stranger is dropped, and the job goes on.
      if (seat != null) {
        end(Outcome.death(seat.rank));
        seat.left.complete(true);
      }
    }
  }

  private synchronized @Nullable Seat seat(Line line, Note hello) {
    int rank = hello.number();
    if (!hello.text().equals(Integer.toString(seats.size())) || rank < 0 || rank >= seats.size()) {
      end(Outcome.failure("rank " + rank + " differs from rank 0 in the number of ranks"));
    } else if (seats.get(rank).line != null) {
      end(Outcome.failure("rank " + rank + " was started twice"));
    }
    if (outcome.isDone()) {
      line.say(Kind.END, outcome.join());
      return null;
    }
    Seat seat = seats.get(rank);
    seat.line = line;
    seat.stage = Kind.HELLO;
    if (all(other -> other.line != null)) {
      Daemons.close(server);
    }
    return seat;
  }

  private synchronized void hear(Seat seat, Note note) {
    seat.silentTicks = 0;
    if (note.kind() == Kind.PULSE || outcome.isDone()) {
      return;
    }
    seat.stage = note.kind();
    switch (note.kind()) {
      case READY -> {
        seat.version = note.text().lines().findFirst().orElse("");
        seat.input = note.text();
        compare();
      }
      case PORTS -> {
        seat.ports = note.text();
        if (all(other -> other.stage == Kind.PORTS)) {
          introduce();
        }
      }
      case DONE -> {
        if (all(other -> other.stage == Kind.DONE)) {
          end(Outcome.DONE);
        }
      }
      case FAILED -> {
        Outcome failure = new Outcome(note.number(), note.text());
        if (agreed) {
          // Bad input is met by all ranks at once, and which was first says nothing.
          end(failure.status() == Outcome.BAD_INPUT ? failure : failure.onRank(seat.rank));
        } else {
          seat.refusal = seat.rank == 0 ? failure : failure.onRank(seat.rank);
          compare();
        }
      }
      default -> {}
    }
  }

  /** Once all have read their input, starts the job or refuses it. */
  private void compare() {
    if (!all(seat -> seat.stage == Kind.READY || seat.stage == Kind.FAILED)) {
      return;
    }
    reportRefusal();
    Seat first = seats.get(0);
    for (Seat seat : seats) {
      String differs = "rank " + seat.rank + " differs from rank 0 in its ";
      if (!seat.version.equals(first.version)) {
        String versions = seat.version + ", not " + first.version;
        end(new Outcome(Outcome.BAD_INPUT, differs + "version: " + versions));
      } else if (!seat.input.equals(first.input)) {
        end(new Outcome(Outcome.BAD_INPUT, differs + "model, seed or options"));
      }
    }
    if (!outcome.isDone()) {
      agreed = true;
      ticksInStage = 0;
      String home = ownHost();
      seats.forEach(seat -> seat.tell(Kind.AGREED, 0, home));
    }
  }

  private void reportRefusal() {
    for (Seat seat : seats) {
      if (seat.refusal != null) {
        end(seat.refusal);
      }
    }
  }

  /** Gives each rank the table of all ranks' ports, and its own number on its node. */
  private void introduce() {
    String home = ownHost();
    List<String> hosts =
        lines()
            .map(line -> line.staysOnNode() ? home : line.farAddress().getHostAddress())
            .toList();
    String table =
        seats.stream()
            .map(seat -> hosts.get(seat.rank) + "@" + seat.ports + "@" + seat.rank)
            .collect(Collectors.joining(";"));
    for (Seat seat : seats) {
      int onNode = Collections.frequency(hosts.subList(0, seat.rank), hosts.get(seat.rank));
      seat.tell(Kind.PEERS, onNode, table);
    }
  }

  /** Where the other nodes found this one, or loopback if there are none. */
  private String ownHost() {
    return lines()
        .filter(line -> !line.staysOnNode())
        .map(Line::nearAddress)
        .findFirst()
        .orElse(JavaNet.LOOPBACK)
        .getHostAddress();
  }

  /** By rank, once all have come. */
  private Stream<Line> lines() {
    return seats.stream().map(seat -> Objects.requireNonNull(seat.line));
  }

  private void keepTime() {
    while (!outcome.isDone()) {
      Daemons.tick();
      callRoll();
    }
  }

  private synchronized void callRoll() {
    long limit = (long) timeout * Daemons.TICKS_A_SECOND;
    for (Seat seat : seats) {
      seat.silentTicks++;
      if (ticksInStage % Daemons.TICKS_A_SECOND == 0) {
        seat.tell(Kind.PULSE, 0, "");
      }
    }
    blame(seat -> seat.line != null && seat.silentTicks > limit, "gave no sign of life for");
    if (++ticksInStage > limit) {
      reportRefusal();
      blame(seat -> seat.line == null, "did not start within");
      blame(
          seat -> agreed && seat.stage != Kind.RUNNING && seat.stage != Kind.DONE,
          "could not connect to the other ranks within");
    }
  }

  private void blame(Predicate<Seat> guilty, String deed) {
    List<String> names = seats.stream().filter(guilty).map(seat -> "rank " + seat.rank).toList();
    if (!names.isEmpty()) {
      String who = names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
      String more = names.size() > MOST_NAMED ? " and others " : " ";
      end(Outcome.failure(who + more + deed + " " + timeout + " s (ACA_RANK_TIMEOUT)"));
    }
  }

  private boolean all(Predicate<Seat> condition) {
    return seats.stream().allMatch(condition);
  }

  /** Ends the job, unless it has ended: the first cause is the one that is reported. */
  synchronized void end(Outcome verdict) {
    if (outcome.complete(verdict)) {
      // Rank 0 comes last: this may be its process, which may end as soon as it has heard.
      for (int rank = seats.size() - 1; rank >= 0; rank--) {
        Line line = seats.get(rank).line;
        if (line != null) {
          line.say(Kind.END, verdict);
        }
      }
    }
  }

  @Override
  public void close() {
    if (Outcome.DONE.equals(outcome.getNow(null))) {
      // A rank that missed the last word, because its line was reset, would report a failure.
      seats.forEach(seat -> Daemons.endsWithin(seat.left, Member.GRACE_SECONDS));
    }
    hangUp();
  }

  private synchronized void hangUp() {
    Daemons.close(server);
    for (Seat seat : seats) {
      if (seat.line != null) {
        seat.line.close();
      }
    }
    outcome.complete(Outcome.failure("the job was abandoned"));
  }
}
