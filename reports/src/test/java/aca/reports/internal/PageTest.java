package aca.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  private static final double[] X = {1, 2, 3};

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  @Test
  void usersTextStaysTextEverywhere() {
    String text = "\"><script>%s&";
    String html =
        new Page(text)
            .heading(text)
            .paragraph(text)
            .warning(text)
            .code(text)
            .folded(text, text)
            .facts(Map.of(text, text))
            .table(List.of(text), List.of(List.of(text)))
            .plot(new Plot(text, text, text).line(text, X, X))
            .picture(LatticePictureTest.draw(LatticeShape.plane(2, 2), 1, site -> 0), text)
            .heatMap(HeatMap.of(3, 1, X), text)
            .legend(List.of(text))
            .html();
    assertThat(html).doesNotContain("<script", "http:", "https:");
    assertThat(html.split("&quot;&gt;&lt;script&gt;%s&amp;", -1)).hasSize(20);
  }

  @Test
  void errorBarsAreDrawn() throws IOException {
    double[] y = {0, 5, 10};
    assertThat(bluePixels(new Plot("", "x", "y").scatter("", X, y, new double[] {0, 4, 0})))
        .isGreaterThan(bluePixels(new Plot("", "x", "y").scatter("", X, y, null)) + 200);
  }

  @Test
  void awkwardSeriesStillGiveAPlot() throws IOException {
    double[] awkward = {0, Double.NaN, 5};
    double[] wide = {-1e300, 0, 1e300};
    double[] flat = {0.1, Math.nextUp(0.1), 0.1};
    for (Plot plot :
        List.of(
            new Plot("", "x", "y").logX().logY().points("a", X, awkward, new double[] {1, 1, 9}),
            new Plot("", "x", "y").points("a", X, X, awkward).points("a", X, X, null),
            new Plot("", "x", "y").line("a", X, new double[3]),
            new Plot("", "x", "y").line("a", X, flat),
            new Plot("", "x", "y").line("a", X, wide))) {
      assertThat(bluePixels(plot)).isPositive();
    }
  }

  @Test
  void withoutFontsThePageIsWrittenWithANotice() throws Exception {
    Path config = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    Path page = folder.resolve("page.html");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                PageTest.class.getName(),
                page.toString())
            .redirectErrorStream(true);
    builder.environment().put("FONTCONFIG_FILE", config.toString());
    Process java = builder.start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    assertThat(output).hasLineCount(1).contains("install fontconfig");
    assertThat(page).content().contains("install fontconfig", "the rest");
  }

  public static void main(String[] args) {
    Plot plot = new Plot("", "x", "y").line("a", X, X);
    new Page("a")
        .plot(plot)
        .plot(plot)
        .code("the rest")
        .write(Path.of(args[0]), System.out::println);
  }

  @Test
  void aLongSeriesIsThinnedEvenlyAndKeepsItsEnd() throws IOException {
    String rows =
        IntStream.range(0, 10_000).mapToObj(i -> i + ",nan\n").collect(Collectors.joining());
    Path csv = Files.writeString(folder.resolve("series.csv"), "time,a\n" + rows);
    double[] time = ThinnedSeries.read(csv).column("time");
    assertThat(time).hasSize(626).startsWith(0, 16, 32).endsWith(9984, 9999);
  }

  @Test
  void aReportThatCannotBeWrittenIsOnlyANotice() {
    new RunReport("a", "aca run a").write(folder.resolve("missing/report.html"), notices::add);
    assertThat(notices).singleElement().asString().contains("cannot write");
  }

  @Test
  void valuesAreRoundedToTheirErrors() {
    assertThat(new Estimate(-1.745564, 0.00031)).hasToString("-1.74556 \u00b1 0.00031");
    assertThat(new Estimate(12345.6, 230)).hasToString("12350 \u00b1 230");
    assertThat(new Estimate(2.5e-7, Double.NaN)).hasToString("2.5e-7");
  }

  private long bluePixels(Plot plot) throws IOException {
    Path file = folder.resolve("plot.png");
    assertThat(plot.write(file, notices::add)).as("%s", notices).isTrue();
    BufferedImage image = ImageIO.read(file.toFile());
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(colour -> (colour & 0xFF) > (colour >> 16 & 0xFF) + 60)
        .count();
  }
}
