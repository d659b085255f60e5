package aca.mpi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.RunException;
import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.common.internal.LocalRanks;
import aca.common.testing.Needs;
import aca.mpi.internal.Line.Kind;
import aca.mpi.internal.Line.Note;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class JobIsolationTest {
  @TempDir Path folder;

  private static Consumer<Transport> sumOf(long value) {
    return ranks -> assertThat(Collectives.sum(ranks, value)).containsExactly(2 * value);
  }

  /** The file that rank 0 leaves for the others. */
  private Path invitationFile() throws IOException {
    while (true) {
      try (Stream<Path> files = Files.list(folder)) {
        List<Path> found = files.filter(file -> file.toString().contains("aca-job-")).toList();
        if (!found.isEmpty()) {
          return found.get(0);
        }
      }
      Daemons.tick();
    }
  }

  @Test
  void twoJobsWithTheSameInputNeverMeet() {
    ThreadJob one = new ThreadJob(folder, "7 0", 2, 120);
    ThreadJob other = new ThreadJob(folder, "7 1", 2, 120);
    assertThat(
            ThreadJob.outcomes(
                List.of(
                    one.startWork(0, sumOf(1)),
                    other.startWork(1, sumOf(100)),
                    other.startWork(0, sumOf(100)),
                    one.startWork(1, sumOf(1)))))
        .containsOnly(Outcome.DONE);
  }

  @Test
  void aRankWithAnotherSecretIsTurnedAwayAndTheJobGoesOn() throws IOException {
    ThreadJob job = new ThreadJob(folder, 2);
    CompletableFuture<Outcome> first = job.startWork(0, sumOf(1));
    Invitation real = Invitation.read(invitationFile());

    assertThatThrownBy(new Invitation(real.hosts(), real.port(), Secret.draw())::accept)
        .hasMessageContaining("another secret");
    assertThat(ThreadJob.outcomes(List.of(first, job.startWork(1, sumOf(1)))))
        .containsOnly(Outcome.DONE);
  }

  @Test
  void aPeerWithAnotherSecretFailsTheCheckOverTheTransport() {
    Secret secret = Secret.draw();
    assertThatThrownBy(
            () ->
                LocalRanks.run(
                    2,
                    ranks -> {
                      MpjStart.authenticate(ranks, ranks.rank() == 0 ? secret : Secret.draw());
                      return true;
                    }))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("could not prove that it belongs to the job");
  }

  @Test
  void theFileOfADeadJobIsPassedOver() throws IOException {
    ThreadJob job = new ThreadJob(folder, 2);
    Member dead = Member.join(job.place(0), job.environment());
    Path file = invitationFile();
    Invitation stale = Invitation.read(file);
    dead.close();
    stale.write(file);

    CompletableFuture<Outcome> early = job.startWork(1, sumOf(1));
    Daemons.tick();
    assertThat(ThreadJob.outcomes(List.of(job.startWork(0, sumOf(1)), early)))
        .containsOnly(Outcome.DONE);
  }

  @Test
  void theSecretsFileIsPrivateAndTrustedOnlySo() throws IOException {
    Path file = folder.resolve("job");
    Invitation written = new Invitation(List.of("127.0.0.1"), 4000, Secret.draw());
    written.write(file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(Invitation.read(file)).isEqualTo(written);

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThatThrownBy(() -> Invitation.read(file)).hasMessageContaining("open to other users");
  }

  @Test
  void onOneNodeTheRendezvousAndMpjListenOnLoopbackOnly() throws IOException {
    Needs.that(Files.exists(Path.of("/proc/net/tcp")), "Linux's table of sockets");
    ThreadJob job = new ThreadJob(folder, 2);
    CompletableFuture<Outcome> first = job.startWork(0, sumOf(1));
    assertListensOnLoopback(Invitation.read(invitationFile()).port());

    // Rank 1 goes as far as learning rank 0's ports, which stay open while it does not connect.
    Line slow = new Rendezvous(job.place(1), job.environment()).enter().line();
    slow.say(Kind.HELLO, 1, "2");
    slow.say(Kind.READY, 0, "1\n" + Secret.hash("input"));
    await(slow, Kind.AGREED);
    // Higher ranks connect to lower ones, so nobody calls these ports.
    slow.say(Kind.PORTS, 0, "0@0");
    String[] rankZero = await(slow, Kind.PEERS).text().split("@");
    assertListensOnLoopback(Integer.parseInt(rankZero[1]));
    assertListensOnLoopback(Integer.parseInt(rankZero[2]));
    assertThat(new InetSocketAddress(0).getAddress().isAnyLocalAddress()).isTrue();

    slow.close();
    assertThat(first.join().message()).isEqualTo("rank 1 died");
  }

  private static Note await(Line line, Kind kind) throws IOException {
    Note note = line.read();
    return note.kind() == kind ? note : await(line, kind);
  }

  private static void assertListensOnLoopback(int port) throws IOException {
    List<String> rows = new ArrayList<>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      rows.addAll(Files.exists(table) ? Files.readAllLines(table) : List.of());
    }
    assertThat(
            rows.stream()
                .map(row -> row.strip().split("\\s+"))
                .filter(row -> row[3].equals("0A") && row[1].endsWith(":%04X".formatted(port)))
                .map(row -> row[1]))
        .singleElement()
        .asString()
        .contains("0100007F:");
  }
}
