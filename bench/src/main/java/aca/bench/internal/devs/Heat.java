package aca.bench.internal.devs;

import aca.common.Transport;
import aca.devs.internal.model.Model;
import aca.devs.internal.run.Result;
import aca.devs.internal.run.Settings;
import aca.devs.internal.run.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The paper's heat diffusion on a square of any size, with its 90 fed cells in every 10,000. */
final class Heat {
  private static final long SEED = 1;
  private static final double FED_SHARE = 0.009;
  private static final String TEXT =
      """
      [top] components : surface heat@Generator cold@Generator
      link : out@heat heat@surface  link : out@cold cold@surface
      [heat] distribution : exponential  mean : 50
      [cold] distribution : exponential  mean : 50
      [set-heat] rule : { uniform(24, 40) } 10000 { t }
      [set-cold] rule : { uniform(-10, 15) } 10000 { t }
      [mean] rule : { ((-1,-1) + (-1,0) + (-1,1) + (0,-1) + (0,0) + (0,1) + (1,-1) + (1,0) + (1,1))
                      / 9 } 10000 { t }
      [surface] type : cell  dim : (%1$d,%1$d)  delay : transport  defaultDelayTime : 1000
      neighbors : (-1,-1) (-1,0) (-1,1) (0,-1) (0,0) (0,1) (1,-1) (1,0) (1,1)
      border : wrapped  initialValue : 24  localTransition : mean  in : heat cold
      """;

  /** A run, and how long its rounds took. */
  record Timed(Result result, double nanos) {
    double nanosPerEvaluation() {
      return nanos / (double) result.evaluations();
    }
  }

  private final Model model;

  Heat(int side) {
    StringBuilder text = new StringBuilder(TEXT.formatted(side));
    int[] fed =
        new Random(SEED)
            .ints(0, side * side)
            .distinct()
            .limit(Math.round(FED_SHARE * side * side))
            .toArray();
    for (int i = 0; i < fed.length; i++) {
      String port = "in@surface(" + fed[i] / side + "," + fed[i] % side + ")";
      String source = i % 2 == 0 ? "heat" : "cold";
      text.append("link : %1$s %2$s  portInTransition : %2$s set-%1$s\n".formatted(source, port));
    }
    model = read(text);
  }

  private static Model read(CharSequence text) {
    try {
      Path file = Files.createTempFile("aca-heat", ".ma");
      try {
        return Model.read(Files.writeString(file, text), null);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * @param seconds of model time
   */
  Timed run(int seconds, double quantum, int threads) {
    Settings settings = new Settings(SEED, quantum, threads);
    try (Simulation simulation = new Simulation(model, settings, Transport.single(), List.of())) {
      long start = System.nanoTime();
      simulation.advance(1000L * seconds);
      long nanos = System.nanoTime() - start;
      return new Timed(simulation.finish(), (double) nanos);
    }
  }
}
