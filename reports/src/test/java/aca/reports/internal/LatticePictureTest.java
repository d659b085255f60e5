package aca.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import aca.common.internal.grid.StateColours;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class LatticePictureTest {
  @Test
  void aSmallLatticeIsScaledUpWithEverySiteInItsColour() throws IOException {
    Raster raster = draw(LatticeShape.plane(17, 15), 255, site -> (int) site);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(raster.png()));
    assertThat(image.getWidth()).isEqualTo(17 * 30);
    int[] colours = StateColours.of(255);
    assertThat(colours).doesNotHaveDuplicates();
    for (int site = 0; site < 255; site++) {
      assertThat(image.getRGB(site % 17 * 30 + 29, site / 17 * 30) & 0xFFFFFF)
          .isEqualTo(colours[site]);
    }
  }

  @Test
  void aSolidShowsItsMiddleLayer() {
    Raster raster = draw(new LatticeShape(4, 3, 5, 1), 5, site -> (int) site / 12);
    assertThat(raster.cells()).hasSize(12).containsOnly(2);
    assertThat(raster.note()).isEqualTo("layer z = 2");
  }

  @Test
  void cellsWithSeveralSitesStaySquare() {
    Raster raster = draw(new LatticeShape(8, 8, 1, 2), 2, site -> (int) site % 2);
    assertThat(raster.columns()).isEqualTo(16);
    assertThat(raster.width()).isEqualTo(raster.height());
  }

  @Test
  void aChainIsAStripThatCanBeSeen() {
    Raster raster = draw(LatticeShape.plane(100_000, 1), 2, site -> site < 50_000 ? 0 : 1);
    assertThat(raster.height()).isGreaterThan(30);
    assertThat(raster.width()).isBetween(1024, 2048);
    assertThat(raster.cells()).isSorted().contains(0, 1);
  }

  @Test
  void theLargestLatticeIsScaledDownAndItsCheckerboardDoesNotLookUniform() {
    int side = 65536;
    LatticePicture picture = new LatticePicture(LatticeShape.plane(side, side), 3);
    byte[][] rows = new byte[3][side];
    for (int x = 0; x < side; x++) {
      rows[x % 2][x] = 1;
    }
    Arrays.fill(rows[2], (byte) 2);
    for (int y = 0; y < side; y++) {
      picture.accept(rows[y < side / 2 ? y % 2 : 2], side);
    }
    byte[] cells = picture.finish().cells();
    assertThat(cells).hasSize(2048 * 2048);
    assertThat(IntStream.range(cells.length / 2, cells.length).allMatch(i -> cells[i] == 2))
        .isTrue();
    // Five standard errors of a row's 2048 draws.
    assertThat(IntStream.range(0, 2048).map(i -> cells[i]).average().orElseThrow())
        .isCloseTo(0.5, within(0.056));
  }

  @Test
  void tooFewStatesAreAnError() {
    assertThatThrownBy(new LatticePicture(LatticeShape.plane(2, 2), 2)::finish)
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aHeatMapSpansItsFiniteValues() {
    HeatMap map = HeatMap.of(4, 1, new double[] {-1, 3, 1, Double.NaN});
    assertThat(new double[] {map.low(), map.high()}).containsExactly(-1, 3);
    assertThat(map.raster().cells()).containsExactly(0, 254, 127, 255);
  }

  /** Feeds the states in pieces that fit no row. */
  static Raster draw(LatticeShape shape, int states, LongToIntFunction state) {
    LatticePicture picture = new LatticePicture(shape, states);
    long sites = shape.sitesInRow() * shape.y() * shape.z();
    byte[] piece = new byte[7];
    for (long first = 0; first < sites; first += piece.length) {
      for (int i = 0; i < piece.length; i++) {
        piece[i] = (byte) state.applyAsInt(first + i);
      }
      picture.accept(piece, (int) Math.min(piece.length, sites - first));
    }
    return picture.finish();
  }
}
