package aca.cli.internal;

import static aca.cli.internal.Runs.aca;
import static aca.cli.internal.Runs.assertSameRun;
import static aca.cli.internal.Runs.json;
import static aca.cli.internal.Runs.resume;
import static org.assertj.core.api.Assertions.assertThat;

import aca.engine.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeCommandTest {
  private static final String RUN = "run ising --size 16 --seed 3 --backend cpu ";

  @TempDir Path folder;
  private Path whole;
  private Path parts;

  @BeforeEach
  void nameFolders() {
    whole = folder.resolve("whole");
    parts = folder.resolve("in two parts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ising --size 30x20 --domain 10x7",
        "ising --size 20 --burn-in 50 --every 7 --counts exact --domain 10",
        "ising --size 20 --schedule T=3-t/50 --schedule-step 10 --boundary open",
        "zgb --size 21x19 --domain 11 --every-time 4.5 --burn-in 11",
        "potts --size 13 --set q=5",
        "potts --size 13 --set q=20",
        "ising3d --size 7x6x5",
        "contact --size 12 --method events --every 5",
        "wator --size 16"
      })
  void thirtySevenAndSixtyThreeIterationsMakeAHundred(String model) throws IOException {
    String run = "run " + model + " --seed 3 --backend cpu --threads 1 ";
    json(run + "--iterations 100 --out", whole);
    json(run + "--iterations 37 --out", parts);
    assertThat(resume(parts, "--iterations 60 --backend serial").get("backend").asText())
        .isEqualTo("serial");
    resume(parts, "--iterations 100 --threads 3");
    assertSameRun(parts, whole);
  }

  @Test
  void meansSurviveARestartAfterTheirBinsHaveMerged() throws IOException {
    String run = "run ising --size 4 --seed 3 --backend cpu ";
    json(run + "--iterations 20000 --out", whole);
    json(run + "--iterations 9001 --out", parts);
    resume(parts, "--time 20000");
    assertSameRun(parts, whole);
  }

  @Test
  void aCheckpointNeedsNeitherTheModelsFileNorTheFirstStatesNorItsOldPlace() throws IOException {
    Path model = Files.writeString(folder.resolve("m.toml"), Model.builtIn("ising").text());
    Path init = Files.writeString(folder.resolve("init.csv"), "0,1,1\n1,0,1\n1,1,0\n");
    String run = "run --seed 3 --backend cpu --iterations ";
    json(run + 30, model, "--init", init, "--out", whole);
    json(run + 10, model, "--init", init, "--out", folder.resolve("first"));
    Files.delete(model);
    Files.delete(init);
    resume(Files.move(folder.resolve("first"), parts), "--iterations 30");
    assertSameRun(parts, whole);
  }

  @Test
  void snapshotsAndTheAnimationGoOnAsIfUnbroken() throws IOException {
    String run = RUN + "--snapshot-every 10 --animate --iterations ";
    json(run + "150 --out", whole);
    json(run + "37 --out", parts);
    resume(parts, "--iterations 150");
    assertThat(parts.resolve("snapshots").toFile().list()).hasSize(16);
    for (String file : new String[] {"snapshots/state-00000040.npy", "animation.gif"}) {
      assertThat(parts.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
    }
  }

  @Test
  void resumingAFinishedRunChangesNothing() throws IOException {
    json(RUN + "--iterations 20 --out", whole);
    json(RUN + "--iterations 20 --out", parts);
    resume(parts, "");
    assertSameRun(parts, whole);
  }

  @Test
  void aScheduleThatOutgrowsItsRIsRefused() {
    json("run contact --size 8 --backend cpu --schedule lambda=1+t --time 2 --out", parts);
    aca("resume --time 9", parts).assertRefused("needs R = 9.5", "has R = 2.5");
  }

  @Test
  void aDamagedCheckpointIsRefusedByName() throws IOException {
    json(RUN + "--iterations 5 --out", parts);
    Path file = parts.resolve("checkpoint");
    byte[] good = Files.readAllBytes(file);
    for (int at = 0; at < good.length; at += at < 32 ? 4 : 331) {
      byte[] flipped = good.clone();
      flipped[at] ^= 4;
      for (byte[] damaged : new byte[][] {flipped, Arrays.copyOf(good, at)}) {
        Files.write(file, damaged);
        aca("resume --iterations 9", parts).assertRefused(file + " is damaged");
      }
    }
    Files.delete(file);
    aca("resume", parts).assertRefused("holds no checkpoint");
    aca("resume", whole).assertRefused("is not a run's folder");
  }

  @Test
  void anEditedSeriesIsKeptAndAMissingOneBeginsAnew() throws IOException {
    json(RUN + "--iterations 5 --out", parts);
    Path series = parts.resolve("series.csv");
    String edited = Files.readString(series).replace("\n", "\r\n");
    Files.writeString(series, edited);
    aca("resume --backend cpu --iterations 7", parts).assertRefused(series + " has changed");
    assertThat(Files.readString(series)).isEqualTo(edited);
    Files.delete(series);
    assertThat(resume(parts, "--iterations 7").get("mean"))
        .isEqualTo(json(RUN + "--iterations 7").get("mean"));
    assertThat(Table.read(series).column("iteration")).containsExactly(6, 7);
  }
}
