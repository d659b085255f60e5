package aca.gpu.internal.host;

import static aca.gpu.internal.host.Fields.ENTRY_SIZE;
import static aca.gpu.internal.host.Fields.GUIDE_STEP;
import static aca.gpu.internal.host.Fields.HEADER_SIZE;
import static aca.gpu.internal.host.Fields.IMPORT_SIZE;

import aca.engine.internal.plan.DomainPlan;
import aca.engine.internal.plan.Plan;
import aca.engine.internal.threads.Workers;
import aca.kernels.internal.Purpose;
import aca.kernels.internal.Stream;
import java.util.Arrays;

/**
 * A slice's plan as one array of ints, in which pointers are indexes. After all domains' headers,
 * each domain has:
 *
 * <ul>
 *   <li>a <b>guide</b>: for every 64th update, the first entry that is not before it;
 *   <li>an <b>entry</b> for each boundary update: its index, its position and its first import;
 *       then one that comes after every index;
 *   <li>those updates' <b>imports</b>: a position, and a place in the logs;
 *   <li>the <b>last imports</b>, which end the slice: those of sites with no copies in the order of
 *       their positions, and then the others.
 * </ul>
 *
 * <p>The logs lie in one buffer: first those of the border, then the ghosts', then the rest.
 */
public final class PackedPlan {
  private static final long HAS_COPIES = 1L << 62;

  private final Domains domains;
  private final Tiles tiles;
  private final long seed;
  private final int[] logs;
  private int[] ints = new int[0];
  private int length;
  private int borderBytes;
  private int sharedBytes;
  private int logBytes;
  private long updates;

  PackedPlan(Domains domains, Tiles tiles, long seed) {
    this.domains = domains;
    this.tiles = tiles;
    this.seed = seed;
    logs = new int[domains.all()];
  }

  void pack(Plan plan, Workers workers) {
    borderBytes = placeLogs(plan, domains.border(), 0);
    sharedBytes = placeLogs(plan, domains.ghosts(), borderBytes);
    logBytes = placeLogs(plan, domains.inner(), sharedBytes);
    int[] local = domains.local();
    int[] firsts = new int[local.length];
    length = local.length * HEADER_SIZE;
    updates = 0;
    for (int group = 0; group < local.length; group++) {
      DomainPlan own = plan.of(local[group]);
      firsts[group] = length;
      int size = guideSize(own) + (own.boundaryUpdates() + 1) * ENTRY_SIZE;
      length = Math.addExact(length, size + own.imports() * IMPORT_SIZE);
      updates += own.endIndex() - own.firstIndex();
    }
    if (length > ints.length) {
      ints = new int[withRoom(length)];
    }
    workers.forEach(local.length, (worker, group) -> packDomain(plan, group, firsts[group]));
  }

  /** Enough for a size that varies by chance around this one, so that buffers seldom grow. */
  public static int withRoom(int size) {
    return size + 32 * (int) Math.sqrt(size) + 1;
  }

  private int placeLogs(Plan plan, int[] some, int first) {
    int next = first;
    for (int domain : some) {
      logs[domain] = next;
      next = Math.addExact(next, plan.of(domain).boundaryUpdates() * domains.mostWrites());
    }
    return next;
  }

  private static int guideSize(DomainPlan own) {
    return (own.endIndex() - own.firstIndex() >> GUIDE_STEP) + 1;
  }

  private void packDomain(Plan plan, int group, int guide) {
    int domain = domains.local()[group];
    DomainPlan own = plan.of(domain);
    int header = group * HEADER_SIZE;
    int entries = guide + guideSize(own);
    Stream stream = Stream.of(seed, Purpose.UPDATES, plan.iteration(), domain);
    putLong(header + Fields.START, stream.start());
    putLong(header + Fields.SALT, stream.salt());
    ints[header + Fields.FIRST_INDEX] = own.firstIndex();
    ints[header + Fields.GUIDE] = guide;
    ints[header + Fields.ENTRIES] = entries;
    ints[header + Fields.LOG] = logs[domain];

    int count = own.boundaryUpdates();
    int imports = entries + (count + 1) * ENTRY_SIZE;
    int imported = 0;
    int guided = guide;
    for (int update = 0, entry = entries; update <= count; update++, entry += ENTRY_SIZE) {
      boolean real = update < count;
      int index = real ? own.index(update) : Integer.MAX_VALUE;
      int last = real ? guide + (index - own.firstIndex() >> GUIDE_STEP) : entries - 1;
      while (guided <= last) {
        ints[guided++] = entry;
      }
      ints[entry] = index;
      ints[entry + Fields.ENTRY_POSITION] = real ? own.shape().position(own.site(update)) : 0;
      ints[entry + Fields.ENTRY_IMPORTS] = imports + imported * IMPORT_SIZE;
      for (; real && imported < own.imports() && own.importBefore(imported) == update; imported++) {
        ints[imports + imported * IMPORT_SIZE] = own.importPosition(imported);
        ints[imports + imported * IMPORT_SIZE + 1] = source(own, imported);
      }
    }
    packLastImports(own, group, imported, imports + imported * IMPORT_SIZE);
  }

  /** Sorted, so that one lane can take all that go into one byte. */
  private void packLastImports(DomainPlan own, int group, int first, int at) {
    long[] sorted = new long[own.imports() - first];
    int single = 0;
    for (int i = 0; i < sorted.length; i++) {
      int position = own.importPosition(first + i);
      boolean copies = tiles.hasCopies(group, position);
      sorted[i] = (copies ? HAS_COPIES : 0) | (long) position << 31 | source(own, first + i);
      single += copies ? 0 : 1;
    }
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length; i++) {
      ints[at + i * IMPORT_SIZE] = (int) (sorted[i] >>> 31) & Integer.MAX_VALUE;
      ints[at + i * IMPORT_SIZE + 1] = (int) sorted[i] & Integer.MAX_VALUE;
    }
    int header = group * HEADER_SIZE;
    ints[header + Fields.LAST_IMPORTS] = at;
    ints[header + Fields.LAST_COPIED] = at + single * IMPORT_SIZE;
    ints[header + Fields.LAST_END] = at + sorted.length * IMPORT_SIZE;
  }

  private int source(DomainPlan own, int which) {
    return logs[own.importDomain(which)] + own.importSlot(which);
  }

  private void putLong(int at, long value) {
    ints[at] = (int) value;
    ints[at + 1] = (int) (value >>> 32);
  }

  /** Only the first {@link #length} mean anything. */
  public int[] ints() {
    return ints;
  }

  public int length() {
    return length;
  }

  /** Where the border's logs end. */
  public int borderBytes() {
    return borderBytes;
  }

  /** Where the ghosts' logs end. */
  public int sharedBytes() {
    return sharedBytes;
  }

  public int logBytes() {
    return logBytes;
  }

  int logOf(int domain) {
    return logs[domain];
  }

  long updates() {
    return updates;
  }
}
