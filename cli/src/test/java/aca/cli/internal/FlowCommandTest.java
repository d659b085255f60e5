package aca.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.common.testing.Needs;
import aca.mpi.internal.MpjInstallation;
import aca.sync.internal.flow.GridFile;
import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlowCommandTest {
  private static final int WIDTH = 32;
  private static final int HEIGHT = 64;
  private static final String HEADER =
      "ncols 32\nnrows 64\nxllcenter 1723456.125\nyllcenter 5118000.5\ncellsize 2.5\nNODATA_value -32768\n";

  @TempDir private Path folder;
  private Path dem;
  private Path source;
  private Path out;

  /** A valley that falls to the south, with a cell of no data in the flow's way. */
  @BeforeEach
  void writeGrids() throws IOException {
    IntBinaryOperator heap = (x, y) -> Math.abs(x - 16) < 3 && y > 2 && y < 7 ? 9 : 0;
    IntBinaryOperator altitude =
        (x, y) -> x == 16 && y == 12 ? -32768 : 500 - y + Math.abs(x - 16) + heap.applyAsInt(x, y);
    dem = Files.writeString(folder.resolve("dem.asc"), HEADER + grid(altitude));
    source = Files.writeString(folder.resolve("source.txt"), grid(heap));
    out = folder.resolve("out");
  }

  private static String grid(IntBinaryOperator value) {
    StringBuilder text = new StringBuilder();
    for (int cell = 0; cell < WIDTH * HEIGHT; cell++) {
      text.append(value.applyAsInt(cell % WIDTH, cell / WIDTH))
          .append((cell + 1) % WIDTH == 0 ? '\n' : ' ');
    }
    return text.toString();
  }

  private Aca flow(int steps, Object... options) {
    Stream<Object> start = Stream.of("flow", "--dem", dem, "--source", source, "--steps", steps);
    return Aca.run(Stream.concat(start, Stream.of(options)).toArray());
  }

  private double[] npy() throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(out.resolve("final.npy")))
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(10 + bytes.getShort(8));
    double[] values = new double[bytes.remaining() / Double.BYTES];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  @Test
  void theTessinaLandslideMatchesOpenCalAndKeepsItsMass() throws IOException {
    Path reference = Needs.shared("reference/sciddica");
    dem = reference.resolve("dem.txt.gz");
    source = reference.resolve("source.txt.gz");
    JsonNode result = flow(4000, "--json", "--out", out).json();
    assertThat(npy())
        .containsExactly(
            GridFile.read(reference.resolve("width_final.txt.gz")).values(), within(1e-6));
    assertThat(Arrays.stream(npy()).sum()).isCloseTo(5557, within(1e-9));
    assertThat(flow(4000, "--json", "--parts", "5x7", "--threads", 2).json().get("digest"))
        .isEqualTo(result.get("digest"));
  }

  @Test
  void theDigestIsTheSameForAnyThreadsPartsAndLookahead() {
    JsonNode digest = flow(200, "--json").json().get("digest");
    for (String lookahead : List.of("on", "OFF")) {
      for (String options :
          List.of("--threads 2", "--threads 6", "--parts 5", "--parts 32x1 --threads 3")) {
        Object[] words = (options + " --json --lookahead " + lookahead).split(" ");
        assertThat(flow(200, words).json().get("digest")).as(options).isEqualTo(digest);
      }
    }
    assertThat(flow(199, "--json").json().get("digest")).isNotEqualTo(digest);
  }

  @Test
  void mpjRanksGiveTheDigestAndTheBordersOfThreads() {
    Needs.that(MpjInstallation.isPresent(), "MPJ Express");
    JsonNode threads = flow(200, "--json", "--threads", 4).json();
    JsonNode on = flow(200, "--json", "--ranks", 2, "--threads", 2, "--out", out).json();
    JsonNode off = flow(200, "--json", "--ranks", 2, "--lookahead", "off").json();
    assertThat(on.get("ranks").asInt()).isEqualTo(2);
    assertThat(on.get("digest")).isEqualTo(threads.get("digest")).isEqualTo(off.get("digest"));
    assertThat(on.get("borders")).isEqualTo(threads.get("borders"));
    assertThat(off.at("/borders/sent").asLong()).isEqualTo(2 * 2 * 200);
    assertThat(out.resolve("final.npy")).exists();
  }

  @Test
  void lookaheadAvoidsBordersThatAreOtherwiseSent() {
    JsonNode on = flow(20, "--json", "--threads", 2).json().get("borders");
    JsonNode off = flow(20, "--json", "--threads", 2, "--lookahead", "off").json().get("borders");
    assertThat(off.get("sent").asLong()).isEqualTo(80);
    assertThat(off.get("avoided").asLong()).isZero();
    assertThat(on.get("sent").asLong()).isLessThan(20).isEqualTo(80 - on.get("avoided").asLong());
  }

  @Test
  void theFolderHoldsOneThicknessInEveryForm() throws IOException, NoSuchAlgorithmException {
    Files.writeString(folder.resolve("dem.prj"), "PROJCS[]");
    Aca run = flow(40, "--json", "--out", out);
    byte[] npy = Files.readAllBytes(out.resolve("final.npy"));
    byte[] data = Arrays.copyOfRange(npy, npy.length - 8 * WIDTH * HEIGHT, npy.length);
    assertThat(new String(npy, StandardCharsets.ISO_8859_1)).contains("'<f8'", "(64, 32)");
    assertThat(run.json().get("digest").asText())
        .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(data)));
    assertThat(run.json().at("/mass/final").asDouble()).isCloseTo(180, within(1e-10));
    assertThat(out.resolve("run.json")).hasContent(run.out());
    assertThat(out.resolve("final.prj")).hasContent("PROJCS[]");
    assertThat(out.resolve("final.asc")).content().startsWith(HEADER);

    double[] thickness = npy();
    int hole = 12 * WIDTH + 16;
    assertThat(thickness[hole]).isZero();
    assertThat(IntStream.of(-WIDTH, -1, 1, WIDTH)).allMatch(step -> thickness[hole + step] > 0);
    thickness[hole] = Double.NaN;
    assertThat(GridFile.read(out.resolve("final.asc")).values()).isEqualTo(thickness);
  }

  @Test
  void thePictureShowsDebrisInColourOverTerrainLitFromTheNorthWest() throws IOException {
    flow(0, "--json", "--out", out).json();
    BufferedImage picture = ImageIO.read(out.resolve("final.png").toFile());
    int zoom = picture.getWidth() / WIDTH;
    Color debris = new Color(picture.getRGB(16 * zoom, 5 * zoom));
    Color facingEast = new Color(picture.getRGB(5 * zoom, 40 * zoom));
    Color facingWest = new Color(picture.getRGB(27 * zoom, 40 * zoom));
    assertThat(debris.getBlue()).isNotEqualTo(debris.getGreen());
    assertThat(facingWest.getRed())
        .isEqualTo(facingWest.getBlue())
        .isGreaterThan(facingEast.getRed());
  }

  @Test
  void edgesAreWallsUnlessTheyAreJoined() throws IOException {
    dem = Files.writeString(dem, "10 0 0\n");
    source = Files.writeString(source, "10 0 0\n");
    Aca closed = flow(1, "--out", out, "--cell-size", 10);
    assertThat(closed.err()).contains("edge");
    assertThat(closed.out()).contains("digest");
    assertThat(npy()).containsExactly(new double[] {7.5, 2.5, 0}, within(1e-12));
    assertThat(out.resolve("final.asc")).content().contains("xllcorner 0\n", "cellsize 10\n");
    flow(1, "--out", out, "--force", "--boundary", "periodic");
    assertThat(npy()[2]).isEqualTo(npy()[1]).isPositive();
  }

  @Test
  void aFolderThatHoldsARunIsKept() throws IOException {
    flow(1, "--json", "--out", out).json();
    double[] first = npy();
    flow(2, "--out", out).assertRefused("--force");
    assertThat(npy()).isEqualTo(first);
  }

  @Test
  void badInputIsRefusedBeforeAnythingIsWritten() throws IOException {
    flow(-1).assertRefused("--steps");
    flow(1, "--threads", 0).assertRefused("--threads");
    flow(1, "--parts", "2x").assertRefused("--parts");
    flow(1, "--parts", "33x1").assertRefused("too few");
    flow(1, "--lookahead", "maybe").assertRefused("--lookahead");
    flow(1, "--cell-size", 5).assertRefused("ESRI");
    Files.writeString(source, "0 0\n");
    flow(1, "--out", out, "--ranks", 2).assertRefused("source.txt:1", "shape", "dem.asc");
    assertThat(out).doesNotExist();
  }
}
