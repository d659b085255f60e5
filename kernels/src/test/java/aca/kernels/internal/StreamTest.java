package aca.kernels.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StreamTest {
  private static final long[] FAR = {0, 1, 2, 1L << 24, (1L << 24) + 1, 1L << 32, (1L << 32) + 1};

  @Test
  void philoxGivesItsAuthorsKnownAnswers() throws IOException {
    List<String> lines =
        Files.readAllLines(Needs.shared("reference/philox/kat.txt")).stream()
            .filter(line -> line.startsWith("philox4x32 10 "))
            .toList();
    assertThat(lines).hasSize(3);
    for (String line : lines) {
      int[] words =
          Arrays.stream(line.trim().split("\\s+"))
              .skip(2)
              .mapToInt(word -> Integer.parseUnsignedInt(word, 16))
              .toArray();
      long key = (long) words[5] << 32 | Integer.toUnsignedLong(words[4]);
      assertThat(Philox.block(key, words[0], words[1], words[2], words[3]))
          .containsExactly(Arrays.copyOfRange(words, 6, 10));
    }
  }

  @Test
  void noWordRepeatsBetweenSeedsPurposesIterationsOrDomains() {
    LongStream.Builder words = LongStream.builder();
    for (long seed : FAR) {
      for (Purpose purpose : Purpose.values()) {
        for (long iteration : FAR) {
          for (long domain : FAR) {
            Stream stream = Stream.of(seed, purpose, iteration, domain);
            LongStream.range(0, 64).map(stream::word).forEach(words);
          }
        }
      }
    }
    assertDistinct(words.build());
  }

  @Test
  void noWordRepeatsPastTwoToThe24thOr32ndDraw() {
    Stream stream = Stream.of(1, Purpose.UPDATES, 0, 0);
    assertDistinct(
        LongStream.of(1L << 15, 1L << 24, 1L << 25, 1L << 31, 1L << 32, 1L << 33)
            .flatMap(middle -> LongStream.range(middle - (1 << 15), middle + (1 << 15)))
            .map(stream::word));
  }

  @Test
  void streamsWhoseCountersOverlapStillDiffer() {
    Stream one = new Stream(5, 1);
    Stream other = new Stream(5 + 3 * Stream.GAMMA, 2);
    assertDistinct(
        LongStream.range(0, 1000).flatMap(i -> LongStream.of(one.word(i), other.word(i))));
  }

  @Test
  void neighbouringDomainsAgreeInHalfOfEachBit() {
    int draws = 40_000;
    Stream one = Stream.of(1, Purpose.UPDATES, 0, 0);
    Stream next = Stream.of(1, Purpose.UPDATES, 0, 1);
    for (int bit = 0; bit < Long.SIZE; bit++) {
      int shift = bit;
      long unlike =
          LongStream.range(0, draws).map(i -> (one.word(i) ^ next.word(i)) >>> shift & 1).sum();
      double standardErrors = (unlike - draws / 2.0) / Math.sqrt(draws / 4.0);
      assertThat(standardErrors).as("bit %d", bit).isBetween(-4.5, 4.5);
    }
  }

  private static void assertDistinct(LongStream words) {
    long[] sorted = words.sorted().toArray();
    assertThat(Arrays.stream(sorted).distinct().count()).isEqualTo(sorted.length);
  }
}
