package aca.engine.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackingTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 16, 17, 255})
  void statesComeBackFromAnyPlace(int kinds, @TempDir Path folder) throws IOException {
    Random random = new Random(kinds);
    byte[] states = new byte[200_003];
    for (int site = 0; site < states.length; site++) {
      states[site] = (byte) random.nextInt(kinds);
    }
    int bits = StatePacker.bitsFor(kinds);
    Path file = folder.resolve("packed");
    try (OutputStream out = Files.newOutputStream(file)) {
      StatePacker packer = new StatePacker(out, bits);
      for (int from = 0, length; from < states.length; from += length) {
        length = Math.min(states.length - from, random.nextInt(90_000));
        packer.accept(Arrays.copyOfRange(states, from, from + length), length);
      }
      packer.finish();
    }
    assertThat(file).hasSize((states.length * (long) bits + 7) / 8);
    try (FileChannel channel = FileChannel.open(file)) {
      PackedStates packed = new PackedStates(channel, 0, bits);
      for (int trial = 0; trial < 20; trial++) {
        int from = trial == 0 ? 0 : random.nextInt(states.length);
        byte[] rest = new byte[states.length - from];
        packed.read(from, rest, 0, rest.length);
        assertThat(rest).isEqualTo(Arrays.copyOfRange(states, from, states.length));
      }
    }
  }
}
