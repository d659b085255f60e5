package aca.gpu.internal.opencl;

import static aca.gpu.internal.host.Fields.DOMAIN_SIZE;
import static aca.gpu.internal.host.Fields.IMPORT_SIZE;
import static aca.gpu.internal.host.Fields.LAST_COPIED;
import static aca.gpu.internal.host.Fields.LAST_IMPORTS;
import static aca.gpu.internal.host.Fields.LOG;
import static aca.gpu.internal.host.Fields.MOST_WRITES;
import static aca.gpu.internal.host.Fields.WRITES;

/** The kernel's fourth layer: the logs that boundary updates write, and imports from them. */
abstract class BorderLogs extends TileCounts {
  int[] plan = new int[1];

  /** The logs that cross between ranks, and the others. */
  byte[] shared = new byte[1];

  byte[] logs = new byte[1];
  int sharedBytes;

  final int header(int field) {
    return own[DOMAIN_SIZE + field];
  }

  final void importAll(int first, int end) {
    for (int at = first; at < end; at += IMPORT_SIZE) {
      change(plan[at], logged(plan[at + 1]));
    }
  }

  /** The lane that has a byte's first import does all of that byte's. */
  final void importLastSingles() {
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

  final void logWrites(int position, int update) {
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
