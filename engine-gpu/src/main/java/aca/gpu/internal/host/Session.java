package aca.gpu.internal.host;

/**
 * One run's use of a device: all that differs between CUDA and OpenCL. Every call has finished on
 * the device when it returns, and may throw {@link DeviceException}.
 */
public interface Session extends AutoCloseable {
  /**
   * What a device allows our kernels.
   *
   * @param lanes in a work-group
   * @param localBytes for a work-group
   * @param bufferBytes for one buffer
   */
  record Limits(int lanes, long localBytes, long memoryBytes, long bufferBytes) {}

  /** Launches, and bytes moved either way, since the session began. */
  record Usage(long launches, long bytes) {}

  Limits limits();

  /** Takes the lattice. The session may keep its array. */
  void load(GroupShape shape, Program program, Tiles tiles);

  void setProgram(Program program);

  /** Begins a slice. The plan stays unchanged until {@link #finish} returns. */
  void begin(PackedPlan plan);

  /**
   * Runs the latest phase, for a rank that has neighbours.
   *
   * @param shared the logs that cross between ranks: it brings the ghosts', and gets the border's
   */
  void runLatest(Phases phases, byte[] shared);

  /** Runs the phases that are left and then the last imports. Returns the whole slice's sums. */
  long[] finish(Phases phases, byte[] shared);

  /** Counts sites by state, and bonds after them if there are more bins than states. */
  long[] census(Bins bins);

  /** Brings the array of tiles up to date. */
  void fetchTiles();

  Usage usage();

  @Override
  void close();
}
