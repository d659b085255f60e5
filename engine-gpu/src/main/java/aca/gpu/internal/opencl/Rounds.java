package aca.gpu.internal.opencl;

import static aca.gpu.internal.host.Fields.BLOCKS;
import static aca.gpu.internal.host.Fields.CLAIMS;
import static aca.gpu.internal.host.Fields.ENTRIES;
import static aca.gpu.internal.host.Fields.ENTRY_IMPORTS;
import static aca.gpu.internal.host.Fields.ENTRY_POSITION;
import static aca.gpu.internal.host.Fields.ENTRY_SIZE;
import static aca.gpu.internal.host.Fields.FIRST_INDEX;
import static aca.gpu.internal.host.Fields.GUIDE;
import static aca.gpu.internal.host.Fields.GUIDE_STEP;
import static aca.gpu.internal.host.Fields.INLAND_HIGH;
import static aca.gpu.internal.host.Fields.INLAND_LOW;
import static aca.gpu.internal.host.Fields.INTERIOR_LOW;
import static aca.gpu.internal.host.Fields.INTERIOR_SITES;
import static aca.gpu.internal.host.Fields.INTERIOR_SIZE;
import static aca.gpu.internal.host.Fields.ORIGIN;
import static aca.gpu.internal.host.Fields.PLANE;
import static aca.gpu.internal.host.Fields.REACH;
import static aca.gpu.internal.host.Fields.REJECTED;
import static aca.gpu.internal.host.Fields.ROW;
import static aca.gpu.internal.host.Fields.SHIFT;

/**
 * The kernel's fifth layer: lanes running a domain's updates side by side. {@link
 * aca.gpu.internal.host.ClaimGrid} says how they find their conflicts.
 */
abstract class Rounds extends BorderLogs {
  /** Of a block that nobody has claimed: after every index. */
  static final int UNCLAIMED = Integer.MAX_VALUE;

  /** The updates that found a conflict in this round. */
  @Local int[] retries = new int[1];

  /** In each round the first lanes take the updates that had to wait, and the rest new ones. */
  final int runRounds(int from, int to) {
    int lane = getLocalId();
    int lanes = getLocalSize();
    int next = from;
    int waiting = 0;
    int rounds = 0;
    // Not a while loop: PoCL miscompiles barriers that a whole group may skip.
    do {
      int index = next + lane - waiting;
      if (lane < waiting) {
        index = retries[lane];
      }
      next = min(to, next + lanes - waiting);
      int entry = 0;
      int u = 0;
      int x = 0;
      int y = 0;
      int z = 0;
      int claim = 0;
      if (index < to) {
        long word = KernelDraws.word(start(), salt(), index);
        u = KernelDraws.digit(word);
        entry = entryOf(index);
        if (entry != 0) {
          int offset = plan[entry + ENTRY_POSITION] - setup[ORIGIN];
          z = offset / setup[PLANE];
          y = offset % setup[PLANE] / setup[ROW];
          x = offset % setup[ROW];
        } else {
          // Multiplying by one side after another gives the site's coordinates without dividing.
          long bits =
              KernelDraws.siteBits(
                  start(), salt(), index, word, own[INTERIOR_SITES], own[REJECTED]);
          long alongZ = bits * own[INTERIOR_SIZE + 2];
          long alongY = (alongZ & 0xFFFFFFFFL) * own[INTERIOR_SIZE + 1];
          long alongX = (alongY & 0xFFFFFFFFL) * own[INTERIOR_SIZE];
          z = own[INTERIOR_LOW + 2] + (int) (alongZ >> 32);
          y = own[INTERIOR_LOW + 1] + (int) (alongY >> 32);
          x = own[INTERIOR_LOW] + (int) (alongX >> 32);
        }
        claim = claimAt(x >> along(0, SHIFT), y >> along(1, SHIFT), z >> along(2, SHIFT));
        atomicMin(counters[claim], index);
      }
      if (lane == 0) {
        atomicSet(counters[0], 0);
      }
      localGlobalBarrier();

      int held = 0;
      if (index < to) {
        held = attempt(index, entry, u, x, y, z, claim);
      }
      localGlobalBarrier();

      if (held != 0) {
        atomicSet(counters[held], UNCLAIMED);
      }
      waiting = atomicGet(counters[0]);
      rounds++;
      localGlobalBarrier();
    } while (to - next + waiting > 0);
    return rounds * min(1, to - from);
  }

  /** A boundary update's entry, or 0 for an interior one. */
  private int entryOf(int index) {
    int entry = plan[header(GUIDE) + (index - header(FIRST_INDEX) >> GUIDE_STEP)];
    while (plan[entry] < index) {
      entry += ENTRY_SIZE;
    }
    if (plan[entry] == index) {
      return entry;
    }
    return 0;
  }

  private int claimAt(int x, int y, int z) {
    int line = onRing(z, 2) * along(1, BLOCKS) + onRing(y, 1);
    return setup[CLAIMS] + line * along(0, BLOCKS) + onRing(x, 0);
  }

  private int onRing(int block, int axis) {
    if (block < 0) {
      return block + along(axis, BLOCKS);
    }
    if (block >= along(axis, BLOCKS)) {
      return block - along(axis, BLOCKS);
    }
    return block;
  }

  /** Runs an update or puts it off. Returns its claim if it holds it, and else 0. */
  private int attempt(int index, int entry, int u, int x, int y, int z, int claim) {
    if (earliestNear(x, y, z) < index) {
      int place = atomicInc(counters[0]);
      retries[place] = index;
    } else {
      apply(index, entry, u, x, y, z);
    }
    if (atomicGet(counters[claim]) == index) {
      return claim;
    }
    return 0;
  }

  private int earliestNear(int x, int y, int z) {
    int earliest = UNCLAIMED;
    for (int k = blockBeside(z, 2, -1); k <= blockBeside(z, 2, 1); k++) {
      for (int j = blockBeside(y, 1, -1); j <= blockBeside(y, 1, 1); j++) {
        for (int i = blockBeside(x, 0, -1); i <= blockBeside(x, 0, 1); i++) {
          earliest = min(earliest, atomicGet(counters[claimAt(i, j, k)]));
        }
      }
    }
    return earliest;
  }

  private int blockBeside(int coordinate, int axis, int direction) {
    return coordinate + direction * along(axis, REACH) >> along(axis, SHIFT);
  }

  private void apply(int index, int entry, int u, int x, int y, int z) {
    int position = setup[ORIGIN] + z * setup[PLANE] + y * setup[ROW] + x;
    if (entry != 0) {
      importAll(plan[entry + ENTRY_IMPORTS], plan[entry + ENTRY_SIZE + ENTRY_IMPORTS]);
    }
    update(position, index, u, inland(x, y, z));
    if (entry != 0) {
      logWrites(position, (entry - header(ENTRIES)) / ENTRY_SIZE);
    }
  }

  private boolean inland(int x, int y, int z) {
    return inlandAlong(x, 0) && inlandAlong(y, 1) && inlandAlong(z, 2);
  }

  private boolean inlandAlong(int coordinate, int axis) {
    return coordinate >= own[INLAND_LOW + axis] && coordinate < own[INLAND_HIGH + axis];
  }
}
