package aca.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.testing.Needs;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Jobs under mpirun and across hosts, which are network namespaces that reach nothing else. */
@Timeout(180)
class ClusterTest {
  private static final String RUN =
      "run ising --size 61x47 --domain 16 --set T=2 --set J=1.5 --set h=0.1 --seed 3 --json ";
  private static final Path SCRIPTS = Needs.root().resolve("cli/src/test/resources/hosts");
  private static final String UNSHARE =
      "unshare --map-root-user --net --mount --pid --fork --kill-child --mount-proc";
  private static final String MPIRUN =
      "mpirun --allow-run-as-root --oversubscribe --bind-to none --mca plm_rsh_no_tree_spawn 1"
          + " --mca plm_rsh_agent "
          + SCRIPTS.resolve("ssh.sh");

  @TempDir private Path folder;

  @BeforeEach
  void needsNamespaces() throws Exception {
    List.of("unshare", "ip", "mpirun").forEach(Needs::program);
    Aca trial = Launched.run(folder, List.of((UNSHARE + " true").split(" ")), Map.of());
    Needs.that(trial.status() == 0, "the right to make namespaces");
  }

  /** Starts a launcher on the first host, followed by the words that start aca. */
  private Launched onHosts(int delayMillis, List<String> launcher, String command)
      throws Exception {
    List<String> words = new ArrayList<>(List.of(UNSHARE.split(" ")));
    words.addAll(List.of("sh", SCRIPTS.resolve("network.sh").toString(), "" + delayMillis));
    words.addAll(launcher);
    words.addAll(Launched.aca(command));
    Map<String, String> variables = Map.of("HOME", folder.toString(), "TMPDIR", folder.toString());
    return Launched.start(folder, words, variables);
  }

  private static List<String> mpirun(String options) {
    return List.of((MPIRUN + " " + options).split(" "));
  }

  private static List<String> script(String text) {
    return List.of("sh", "-c", text, "script");
  }

  private static JsonNode assertSerialDigest(Launched job, int ranks) throws Exception {
    JsonNode result = job.await().json();
    assertThat(result.get("ranks").asInt()).isEqualTo(ranks);
    assertThat(result.required("digest"))
        .isEqualTo(Srun.alone(RUN + "--iterations 4 --backend serial").json().get("digest"));
    return result;
  }

  @Test
  void mpirunAcrossThreeHostsGivesTheSerialDigestAndLeavesNoSecret() throws Exception {
    List<String> launcher = mpirun("-n 4 --host 10.9.0.1:2,10.9.0.2,10.9.0.3");
    try (Launched job = onHosts(0, launcher, RUN + "--iterations 4")) {
      assertSerialDigest(job, 4);
    }
    assertThat(folder.resolve(".cache/aca")).isEmptyDirectory();
  }

  @Test
  void ranksStartedByHandAcrossASlowLinkGiveTheSerialDigest() throws Exception {
    Needs.that(Files.isWritable(Path.of("/dev/net/tun")), "/dev/net/tun");
    List<String> launcher =
        script(
            """
            export ACA_RANKS=2 ACA_RENDEZVOUS=10.9.0.1:7000 ACA_SECRET=0123456789abcdef
            ACA_RANK=1 ip netns exec 10.9.0.2 "$@" &
            ACA_RANK=0 "$@" && wait $!
            """);
    try (Launched job = onHosts(5, launcher, RUN + "--iterations 4")) {
      // Each sample alone needs a round trip, so a shorter time means that nothing was delayed.
      assertThat(assertSerialDigest(job, 2).get("seconds").asDouble()).isGreaterThan(4 * 0.010);
    }
  }

  @Test
  @Tag("long")
  void aHostThatDropsOffTheNetworkIsNamedAndAllRanksEnd() throws Exception {
    List<String> launcher =
        script(
            """
            export ACA_RANKS=2 ACA_RENDEZVOUS=10.9.0.1:7000 ACA_SECRET=0123456789abcdef
            unset ACA_RANK_TIMEOUT
            ACA_RANK=1 ip netns exec 10.9.0.2 "$@" & far=$!
            ACA_RANK=0 "$@" & near=$!
            while [ ! -s "$HOME/run/series.csv" ] && kill -0 $near; do sleep 0.1; done
            ip -n 10.9.0.2 link set card2 down
            wait $near; echo $?; wait $far; echo $?
            """);
    try (Launched job = onHosts(0, launcher, endless())) {
      Aca end = job.await();
      assertThat(end.out()).isEqualTo("1\n1\n");
      assertThat(end.err()).contains("rank 1 gave no sign of life");
    }
  }

  @Test
  void mpjListensOnlyAtTheAddressThatTheJobUses() throws Exception {
    Needs.program("ss");
    // Rank 1 cannot reach MPJ's ports on rank 0, so they stay open while they are listed.
    List<String> launcher =
        script(
            """
            export ACA_RANKS=2 ACA_RENDEZVOUS=10.9.0.1:7000 ACA_SECRET=0123456789abcdef
            ip -n 10.9.0.2 rule add ipproto tcp dport 25000-40001 blackhole
            ACA_RANK=1 ip netns exec 10.9.0.2 "$@" &
            ACA_RANK=0 "$@" &
            ports() { ss -Hltn "not src 127.0.0.1 and not sport 7000" | awk '{ print $4 }'; }
            while [ "$(ports | wc -l)" -lt 2 ] && kill -0 $!; do sleep 0.1; done
            ports
            """);
    try (Launched job = onHosts(0, launcher, RUN + "--iterations 4")) {
      assertThat(job.await().out().lines()).hasSize(2).allMatch(at -> at.contains("10.9.0.1"));
    }
  }

  @Test
  void underMpirunAKilledRankIsNamed() throws Exception {
    try (Launched job = onHosts(0, mpirun("-n 2"), endless())) {
      job.awaitUntil(() -> Files.exists(folder.resolve("run/series.csv")));
      List<ProcessHandle> ranks = job.ranks("OMPI_COMM_WORLD_RANK", 2);
      ranks.get(1).destroyForcibly();
      Aca end = job.await();
      assertThat(end.status()).isNotZero();
      assertThat(end.err()).contains("rank 1");
    }
  }

  @Test
  void killingMpirunEndsItsRanks() throws Exception {
    // The shell keeps the namespaces, whose end would kill the ranks.
    List<String> launcher = script(MPIRUN + " -n 2 \"$@\"; sleep 600");
    try (Launched job = onHosts(0, launcher, endless())) {
      job.awaitUntil(() -> Files.exists(folder.resolve("run/series.csv")));
      List<ProcessHandle> ranks = job.ranks("OMPI_COMM_WORLD_RANK", 2);
      ranks.get(0).parent().orElseThrow().destroyForcibly();
      Launched.awaitEnd(ranks);
      assertThat(job.process().isAlive()).isTrue();
    }
  }

  private String endless() {
    return RUN + "--backend cpu --iterations 100000000 --out " + folder.resolve("run");
  }
}
