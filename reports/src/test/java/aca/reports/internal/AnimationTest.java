package aca.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.testing.Python;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnimationTest {
  @Test
  void aLongRunKeepsFewFramesEvenlySpaced() {
    Animation animation = new Animation();
    for (int i = 0; i < 100_000; i++) {
      String note = String.valueOf(i);
      animation.offer(() -> new Raster(1, 1, new byte[1], new int[1], 1, 1, note, Map.of()));
    }
    assertThat(animation.frames().stream().map(frame -> Integer.parseInt(frame.note())))
        .containsExactlyElementsOf(IntStream.range(0, 98).mapToObj(i -> 1024 * i).toList());
  }

  @Test
  void pillowReadsTheFramesOfTheGif(@TempDir Path folder) throws Exception {
    Animation animation = new Animation();
    for (int state = 0; state < 3; state++) {
      int shown = state;
      animation.offer(() -> LatticePictureTest.draw(LatticeShape.plane(4, 2), 3, site -> shown));
    }
    animation.write(folder.resolve("a.gif"));
    String script =
        """
        from PIL import Image, ImageSequence
        gif = Image.open('a.gif')
        print(gif.size, gif.info['loop'], end=' ')
        print(*('%02x%02x%02x' % f.convert('RGB').getpixel((9, 9)) for f in ImageSequence.Iterator(gif)))
        """;
    assertThat(Python.run(folder, script)).isEqualTo("(512, 256) 0 f4f1e8 0b5394 e69f00\n");
  }
}
