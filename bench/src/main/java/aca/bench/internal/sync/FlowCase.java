package aca.bench.internal.sync;

import aca.common.Transport;
import aca.sync.internal.Engine;
import aca.sync.internal.Layout;
import aca.sync.internal.Settings;
import aca.sync.internal.flow.FlowInput;
import aca.sync.internal.flow.Landslide;
import aca.sync.internal.flow.Sciddica;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The debris flow that is measured: the Tessina landslide where its files are at hand, and
 * otherwise a generated valley of the same size. Figures must be shown with the description.
 */
public record FlowCase(String description, boolean real, Landslide slide) {
  /** Names a folder with {@code dem.txt} and {@code source.txt}, gzipped or not. */
  public static final String FOLDER_PROPERTY = "aca.sciddica";

  public static final int STEPS = 4000;

  private static final Path USUAL_FOLDER = Path.of("..", "shared", "reference", "sciddica");
  private static final int WIDTH = 496;
  private static final int HEIGHT = 610;

  public static FlowCase find() {
    return folder().map(FlowCase::read).orElseGet(FlowCase::generated);
  }

  /**
   * The folder that is named, which must then hold the files, or else the usual one if it exists.
   */
  static Optional<Path> folder() {
    return Optional.ofNullable(System.getProperty(FOLDER_PROPERTY))
        .map(Path::of)
        .or(
            () ->
                Optional.of(Path.of(System.getProperty("aca.root", ".")).resolve(USUAL_FOLDER))
                    .filter(Files::isDirectory));
  }

  static FlowCase read(Path folder) {
    Landslide slide = FlowInput.read(file(folder, "dem.txt"), file(folder, "source.txt")).slide();
    return new FlowCase(describe("the Tessina landslide (OpenCAL's data)", slide), true, slide);
  }

  private static Path file(Path folder, String name) {
    return folder.resolve(Files.exists(folder.resolve(name)) ? name : name + ".gz");
  }

  /** A winding valley that falls to the south, with a heap of debris near its head. */
  static FlowCase generated() {
    double[] altitude = new double[WIDTH * HEIGHT];
    double[] thickness = new double[altitude.length];
    for (int y = 0; y < HEIGHT; y++) {
      double river = 250 + 50 * StrictMath.sin((y - 80) / 45.0);
      for (int x = 0; x < WIDTH; x++) {
        double bumps = 3 * StrictMath.sin(x / 3.1) * StrictMath.sin(y / 4.3);
        double heap = Math.max(0, 18 - StrictMath.hypot(x - 250, y - 80) * 1.1);
        thickness[y * WIDTH + x] = heap;
        altitude[y * WIDTH + x] =
            Math.rint(1000 - 0.8 * y + 0.7 * Math.abs(x - river) + bumps) + heap;
      }
    }
    Landslide slide = new Landslide(WIDTH, HEIGHT, altitude, thickness);
    return new FlowCase(
        describe("a generated valley, not the Tessina landslide", slide), false, slide);
  }

  private static String describe(String name, Landslide slide) {
    return "%s, %d rows of %d cells".formatted(name, slide.height(), slide.width());
  }

  /** The flow at its start, cut into stripes of rows, with one thread on each rank. */
  Engine start(int stripes, boolean lookahead, Transport transport) {
    Layout layout = new Layout(slide.width(), slide.height(), false, 1, stripes);
    return Sciddica.start(slide, new Settings(layout, 1, lookahead, transport));
  }
}
