package aca.engine.internal.checkpoint;

import aca.common.RunException;
import aca.common.internal.IoErrors;
import aca.engine.internal.state.StateSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/**
 * Reads what {@link StatePacker} wrote. Engines ask for a tile's short rows, so blocks of the file
 * are cached; mapping it would count as resident memory, and on Windows forbid its replacement.
 */
final class PackedStates implements StateSource {
  private static final int BLOCK_BYTES = 1 << 12;

  /** A prime, so that the rows of a lattice whose width is a power of two do not collide. */
  private static final int SLOTS = 4093;

  private static final class Slot {
    long block = -1;
    byte[] bytes = new byte[0];
  }

  private final FileChannel file;
  private final long start;
  private final int bits;
  private final Slot[] slots = new Slot[SLOTS];

  PackedStates(FileChannel file, long start, int bits) {
    this.file = file;
    this.start = start;
    this.bits = bits;
    Arrays.setAll(slots, i -> new Slot());
  }

  @Override
  public void read(long firstSite, byte[] into, int offset, int length) {
    int perBlock = BLOCK_BYTES * 8 / bits;
    int mask = (1 << bits) - 1;
    for (int done = 0; done < length; ) {
      long block = (firstSite + done) / perBlock;
      int within = (int) ((firstSite + done) % perBlock);
      int count = Math.min(length - done, perBlock - within);
      Slot slot = slots[(int) (block % SLOTS)];
      synchronized (slot) {
        byte[] bytes = load(slot, block);
        for (int i = 0, bit = within * bits; i < count; i++, bit += bits) {
          into[offset + done + i] = (byte) (bytes[bit >>> 3] >> (bit & 7) & mask);
        }
      }
      done += count;
    }
  }

  private byte[] load(Slot slot, long block) {
    if (slot.block != block) {
      slot.bytes = slot.bytes.length == 0 ? new byte[BLOCK_BYTES] : slot.bytes;
      try {
        Checkpoint.readAt(file, ByteBuffer.wrap(slot.bytes), start + block * BLOCK_BYTES);
      } catch (IOException e) {
        throw new RunException("cannot read the checkpoint: " + IoErrors.describe(e), e);
      }
      slot.block = block;
    }
    return slot.bytes;
  }
}
