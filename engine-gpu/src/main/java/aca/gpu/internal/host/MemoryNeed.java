package aca.gpu.internal.host;

import aca.engine.internal.kalgin.Job;
import aca.engine.internal.plan.Partition;
import aca.engine.internal.plan.PlanSize;
import java.util.Locale;

/** Refuses a job that is too large for a device or for the heap, before anything is allocated. */
final class MemoryNeed {
  /** Each buffer is mirrored in one Java array, and a plan varies a little by chance. */
  private static final double LARGEST_BUFFER = 2e9;

  /** Every rank keeps a few references and ints for each domain of the whole lattice. */
  private static final int INDEX_BYTES = 64;

  private MemoryNeed() {}

  static void check(Job job, GroupShape shape, Device device, Session.Limits limits) {
    Partition partition = job.partition();
    double domains = (double) job.localDomains();
    double tiles = domains * shape.tileBytes();
    double drawn =
        domains * new PlanSize(partition, job.hardware().transport().size()).bytesPerDomain();
    double sites = (double) partition.layout().sites(partition.size(2));
    double guides = domains * sites / job.slices() * Integer.BYTES / (1 << Fields.GUIDE_STEP);
    // With its logs, a packed plan is no larger than the plan that it was made from.
    double packed = drawn + guides;

    double memory = (double) limits.memoryBytes();
    double largest = Math.min(LARGEST_BUFFER, (double) limits.bufferBytes());
    if (tiles + packed > memory) {
      throw tooLarge("of memory on " + device.name(), tiles + packed, memory);
    } else if (Math.max(tiles, packed) > largest) {
      throw tooLarge("in one buffer on " + device.name(), Math.max(tiles, packed), largest);
    }
    double index = INDEX_BYTES * (double) partition.grid().cells();
    job.requireMemory(tiles + 2 * (drawn + packed) + index);
  }

  private static DeviceException tooLarge(String where, double needed, double available) {
    return new DeviceException(
        String.format(
            Locale.ROOT,
            "the run needs %.0f MB %s, and %.0f MB are available",
            Math.ceil(needed / 1e6),
            where,
            Math.floor(available / 1e6)),
        "use a smaller --size, more devices with --ranks, or --backend cpu");
  }
}
