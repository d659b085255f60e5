package aca.gpu.internal.opencl;

import static aca.gpu.internal.host.Fields.BLOCKS;
import static aca.gpu.internal.host.Fields.CLAIMS;
import static aca.gpu.internal.host.Fields.COUNTERS;
import static aca.gpu.internal.host.Fields.DOMAIN_SIZE;
import static aca.gpu.internal.host.Fields.ENTRIES;
import static aca.gpu.internal.host.Fields.ENTRY_IMPORTS;
import static aca.gpu.internal.host.Fields.ENTRY_POSITION;
import static aca.gpu.internal.host.Fields.ENTRY_SIZE;
import static aca.gpu.internal.host.Fields.FIRST_BIN;
import static aca.gpu.internal.host.Fields.FIRST_INDEX;
import static aca.gpu.internal.host.Fields.GUIDE;
import static aca.gpu.internal.host.Fields.GUIDE_STEP;
import static aca.gpu.internal.host.Fields.HEADER_SIZE;
import static aca.gpu.internal.host.Fields.IMPORT_SIZE;
import static aca.gpu.internal.host.Fields.INLAND_HIGH;
import static aca.gpu.internal.host.Fields.INLAND_LOW;
import static aca.gpu.internal.host.Fields.INTERIOR_LOW;
import static aca.gpu.internal.host.Fields.INTERIOR_SITES;
import static aca.gpu.internal.host.Fields.INTERIOR_SIZE;
import static aca.gpu.internal.host.Fields.LAST_COPIED;
import static aca.gpu.internal.host.Fields.LAST_END;
import static aca.gpu.internal.host.Fields.LAST_IMPORTS;
import static aca.gpu.internal.host.Fields.LOG;
import static aca.gpu.internal.host.Fields.MOST_WRITES;
import static aca.gpu.internal.host.Fields.ORIGIN;
import static aca.gpu.internal.host.Fields.PLANE;
import static aca.gpu.internal.host.Fields.REACH;
import static aca.gpu.internal.host.Fields.REJECTED;
import static aca.gpu.internal.host.Fields.ROUNDS;
import static aca.gpu.internal.host.Fields.ROW;
import static aca.gpu.internal.host.Fields.SHIFT;
import static aca.gpu.internal.host.Fields.STAGED;
import static aca.gpu.internal.host.Fields.STATES;
import static aca.gpu.internal.host.Fields.TILE_BYTES;
import static aca.gpu.internal.host.Fields.WRITES;

/**
 * The kernel: a work-group takes one domain through one phase, its last imports or a census. Every
 * lane reaches every barrier. It is the twin of kernels.cu, function for function.
 */
final class DomainKernel extends TileCounts {
  // What the pass after the phases does.
  static final int NOTHING = 0;
  static final int FINISH = 1;
  static final int CENSUS = 2;

  /** Of a block that nobody has claimed: after every index. */
  private static final int UNCLAIMED = Integer.MAX_VALUE;

  int[] records = new int[1];
  int[] plan = new int[1];

  /** Each group's index at the start, and at the end of each phase. */
  int[] rows = new int[1];

  /** The logs that cross between ranks, and the others. */
  byte[] shared = new byte[1];

  byte[] logs = new byte[1];
  int sharedBytes;
  int phases;
  int afterwards;
  int bins;

  /** Where the tiles and logs have a byte that each pass sets, and where to report it. */
  int tilesMark;

  int logsMark;
  int marksSum;

  /** The updates that found a conflict in this round. */
  @Local int[] retries = new int[1];

  @Override
  public void run() {
    int lane = getLocalId();
    int task = NOTHING;
    int from = 0;
    int to = 0;
    if (getPassId() < phases) {
      from = rows[getPassId() * getNumGroups() + getGroupId()];
      to = rows[(getPassId() + 1) * getNumGroups() + getGroupId()];
    } else {
      task = afterwards;
    }
    if (getGlobalId() == 0) {
      mark();
    }
    // Not negative unless this group has nothing to do.
    int work = to - from + task - 1;
    if (work >= 0) {
      prepare(task);
    }
    localGlobalBarrier();

    int rounds = runRounds(from, to);
    if (task == FINISH) {
      importLastSingles();
    }
    if (task == CENSUS) {
      census(bins > setup[STATES]);
    }
    localGlobalBarrier();

    if (task == FINISH && lane == 0) {
      importAll(header(LAST_COPIED), header(LAST_END));
    }
    localGlobalBarrier();

    if (work >= 0) {
      conclude(task, rounds);
    }
  }

  /** Lets the host see whether Aparapi has kept the buffers since the previous execution. */
  private void mark() {
    if (getPassId() == 0) {
      sums[marksSum] = tiles[tilesMark] + logs[logsMark];
    }
    tiles[tilesMark] = 1;
    logs[logsMark] = 1;
  }

  private int header(int field) {
    return own[DOMAIN_SIZE + field];
  }

  private void prepare(int task) {
    int lanes = getLocalSize();
    for (int i = getLocalId(); i < DOMAIN_SIZE; i += lanes) {
      own[i] = records[getGroupId() * DOMAIN_SIZE + i];
    }
    int firstClaim = setup[COUNTERS];
    if (task != CENSUS) {
      firstClaim = setup[CLAIMS];
      loadHeader();
    }
    for (int i = getLocalId(); i < firstClaim; i += lanes) {
      atomicSet(counters[i], 0);
    }
    for (int i = firstClaim + getLocalId(); i < setup[COUNTERS]; i += lanes) {
      atomicSet(counters[i], UNCLAIMED);
    }
    int bytes = setup[STAGED] * setup[TILE_BYTES];
    for (int i = getLocalId(); i < bytes; i += lanes) {
      tile[i] = tiles[getGroupId() * bytes + i];
    }
  }

  private void loadHeader() {
    for (int i = getLocalId(); i < HEADER_SIZE; i += getLocalSize()) {
      own[DOMAIN_SIZE + i] = plan[getGroupId() * HEADER_SIZE + i];
    }
  }

  private void conclude(int task, int rounds) {
    int bytes = 0;
    if (task != CENSUS) {
      bytes = setup[STAGED] * setup[TILE_BYTES];
    }
    for (int i = getLocalId(); i < bytes; i += getLocalSize()) {
      tiles[getGroupId() * bytes + i] = tile[i];
    }
    for (int bin = getLocalId(); bin < bins; bin += getLocalSize()) {
      handIn(bin);
    }
    if (getLocalId() == 0) {
      addToSum(ROUNDS, rounds);
    }
  }

  private void handIn(int bin) {
    int total = 0;
    for (int copy = 0; copy < copies; copy++) {
      total += atomicGet(counters[1 + bin * copies + copy]);
    }
    if (total > 0) {
      addToSum(FIRST_BIN + bin, total);
    }
  }

  /** In each round the first lanes take the updates that had to wait, and the rest new ones. */
  private int runRounds(int from, int to) {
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
              KernelDraws.siteBits(start(), salt(), index, word, own[INTERIOR_SITES], own[REJECTED]);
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

  private void importAll(int first, int end) {
    for (int at = first; at < end; at += IMPORT_SIZE) {
      change(plan[at], logged(plan[at + 1]));
    }
  }

  /** The lane that has a byte's first import does all of that byte's. */
  private void importLastSingles() {
    int first = header(LAST_IMPORTS);
    int step = getLocalSize() * IMPORT_SIZE;
    for (int at = first + getLocalId() * IMPORT_SIZE; at < header(LAST_COPIED); at += step) {
      if (!sharesByteWithPrevious(at)) {
        importByte(at);
      }
    }
  }

  private boolean sharesByteWithPrevious(int at) {
    return at > header(LAST_IMPORTS)
        && at < header(LAST_COPIED)
        && byteOf(plan[at]) == byteOf(plan[at - IMPORT_SIZE]);
  }

  private void importByte(int first) {
    store(plan[first], logged(plan[first + 1]));
    for (int at = first + IMPORT_SIZE; sharesByteWithPrevious(at); at += IMPORT_SIZE) {
      store(plan[at], logged(plan[at + 1]));
    }
  }

  private int logged(int slot) {
    if (slot < sharedBytes) {
      return shared[slot] & 0xFF;
    }
    return logs[slot - sharedBytes] & 0xFF;
  }

  private void logWrites(int position, int update) {
    int list = tables[setup[WRITES] + siteOf(position)];
    int first = header(LOG) + update * setup[MOST_WRITES];
    for (int write = 0; write < tables[list]; write++) {
      log(first + write, stateAt(position + tables[list + 1 + write]));
    }
  }

  private void log(int slot, int state) {
    if (slot < sharedBytes) {
      shared[slot] = (byte) state;
    } else {
      logs[slot - sharedBytes] = (byte) state;
    }
  }
}
