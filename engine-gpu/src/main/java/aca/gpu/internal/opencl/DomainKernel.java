package aca.gpu.internal.opencl;

import static aca.gpu.internal.host.Fields.CLAIMS;
import static aca.gpu.internal.host.Fields.COUNTERS;
import static aca.gpu.internal.host.Fields.DOMAIN_SIZE;
import static aca.gpu.internal.host.Fields.FIRST_BIN;
import static aca.gpu.internal.host.Fields.HEADER_SIZE;
import static aca.gpu.internal.host.Fields.LAST_COPIED;
import static aca.gpu.internal.host.Fields.LAST_END;
import static aca.gpu.internal.host.Fields.ROUNDS;
import static aca.gpu.internal.host.Fields.STAGED;
import static aca.gpu.internal.host.Fields.STATES;
import static aca.gpu.internal.host.Fields.TILE_BYTES;

/**
 * The kernel: a work-group takes one domain through one phase, its last imports or a census. Every
 * lane reaches every barrier. It is the twin of kernels.cu.
 */
final class DomainKernel extends Rounds {
  // What the pass after the phases does.
  static final int NOTHING = 0;
  static final int FINISH = 1;
  static final int CENSUS = 2;

  int[] records = new int[1];

  /** Each group's index at the start, and at the end of each phase. */
  int[] rows = new int[1];

  int phases;
  int afterwards;
  int bins;

  /** Where the tiles and logs have a byte that each pass sets, and where to report it. */
  int tilesMark;

  int logsMark;
  int marksSum;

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
}
