package aca.gpu.internal.cuda;

import aca.gpu.internal.cuda.Context.Entry;
import aca.gpu.internal.host.Bins;
import aca.gpu.internal.host.Fields;
import aca.gpu.internal.host.GroupShape;
import aca.gpu.internal.host.PackedPlan;
import aca.gpu.internal.host.Phases;
import aca.gpu.internal.host.Program;
import aca.gpu.internal.host.Session;
import aca.gpu.internal.host.Tiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import jcuda.Pointer;

/** Runs the CUDA kernels. On one rank it queues a whole slice, and then waits once. */
final class CudaSession implements Session {
  /** The size of the struct Launch: seven pointers, two ints and the setup. */
  private static final int LAUNCH_BYTES = 7 * Long.BYTES + (2 + Fields.SETUP_SIZE) * Integer.BYTES;

  private final Context context;
  private final List<Buffer> buffers = new ArrayList<>();
  private final Buffer tiles;
  private final Buffer logs;
  private final Buffer sums;
  private final Buffer tables;
  private final Buffer records;
  private final Buffer plan;
  private final Buffer rows;
  private int groups;
  private int lanes;
  private int scratchBytes;
  private int stagedBytes;
  private Bins tallies = new Bins(1, 1);
  private int[] setup = new int[0];
  private byte[] hostTiles = new byte[0];
  private boolean fetched = true;
  private int borderBytes;
  private int sharedBytes;
  private int phasesDone;
  private long launches;

  CudaSession(Context context) {
    this.context = context;
    tiles = newBuffer();
    logs = newBuffer();
    sums = newBuffer();
    tables = newBuffer();
    records = newBuffer();
    plan = newBuffer();
    rows = newBuffer();
  }

  private Buffer newBuffer() {
    buffers.add(new Buffer(context.name()));
    return buffers.get(buffers.size() - 1);
  }

  @Override
  public Limits limits() {
    return context.call(context::limits);
  }

  @Override
  public void load(GroupShape shape, Program program, Tiles from) {
    groups = from.groups();
    lanes = shape.lanes();
    scratchBytes = shape.scratchBytes();
    stagedBytes = shape.stagedBytes();
    tallies = shape.tallies();
    hostTiles = from.bytes();
    setProgram(program);
    context.run(
        () -> {
          records.put(from.records(), from.records().length);
          tiles.reserve(hostTiles.length);
          tiles.write(Pointer.to(hostTiles), 0, hostTiles.length);
        });
  }

  @Override
  public void setProgram(Program program) {
    setup = program.setup();
    context.run(() -> tables.put(program.tables(), program.tables().length));
  }

  @Override
  public void begin(PackedPlan packed) {
    borderBytes = packed.borderBytes();
    sharedBytes = packed.sharedBytes();
    phasesDone = 0;
    fetched = false;
    context.run(
        () -> {
          plan.put(packed.ints(), packed.length());
          logs.reserve(packed.logBytes());
          sums.clear(tallies.sumInts());
        });
  }

  @Override
  public void runLatest(Phases phases, byte[] shared) {
    context.run(
        () -> {
          queuePhases(phases, shared);
          context.await();
          logs.read(Pointer.to(shared), borderBytes);
        });
  }

  @Override
  public long[] finish(Phases phases, byte[] shared) {
    return context.call(
        () -> {
          queuePhases(phases, shared);
          launch(Entry.IMPORT_LAST, 0, tallies);
          return readSums(tallies);
        });
  }

  private void queuePhases(Phases phases, byte[] shared) {
    logs.write(Pointer.to(shared), borderBytes, sharedBytes);
    int[] left = phases.rowsFrom(phasesDone);
    rows.put(left, left.length);
    Entry entry = stagedBytes > 0 ? Entry.PHASE_IN_SHARED : Entry.PHASE_IN_GLOBAL;
    for (int row = 0; row < phases.count() - phasesDone; row++) {
      launch(entry, row, tallies);
    }
    phasesDone = phases.count();
  }

  @Override
  public long[] census(Bins bins) {
    return context.call(
        () -> {
          sums.clear(bins.sumInts());
          launch(Entry.TAKE_CENSUS, 0, bins);
          return readSums(bins);
        });
  }

  private void launch(Entry entry, int row, Bins bins) {
    ByteBuffer parameter = ByteBuffer.allocate(LAUNCH_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Buffer buffer : List.of(tiles, logs, sums, tables, records, plan)) {
      parameter.putLong(buffer.address());
    }
    parameter.putLong(rows.address() + (long) Integer.BYTES * row * groups);
    parameter.putInt(bins.count()).putInt(bins.copies()).asIntBuffer().put(setup);
    int bytes = scratchBytes + (entry == Entry.PHASE_IN_SHARED ? stagedBytes : 0);
    context.launch(entry, groups, lanes, bytes, parameter.array());
    launches++;
  }

  private long[] readSums(Bins bins) {
    context.await();
    int[] halves = new int[bins.sumInts()];
    sums.read(Pointer.to(halves), (long) Integer.BYTES * halves.length);
    return bins.join(halves);
  }

  @Override
  public void fetchTiles() {
    if (!fetched) {
      context.run(() -> tiles.read(Pointer.to(hostTiles), hostTiles.length));
      fetched = true;
    }
  }

  @Override
  public Usage usage() {
    long bytes = 0;
    for (Buffer buffer : buffers) {
      bytes += buffer.moved();
    }
    return new Usage(launches, bytes);
  }

  @Override
  public void close() {
    context.release(() -> buffers.forEach(Buffer::free));
    context.close();
  }
}
