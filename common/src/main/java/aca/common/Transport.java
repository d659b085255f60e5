package aca.common;

import aca.common.internal.LocalRanks;
import org.jspecify.annotations.Nullable;

/**
 * Carries bytes between the ranks of one job. Messages from one rank under one tag arrive in the
 * order sent. Any thread may call any method, and a rank may send to itself. Once a peer has
 * failed, calls throw {@link RunException} instead of waiting for ever.
 */
public interface Transport {
  /** Tags are 0 to this, less one. */
  int TAGS = 32;

  /** What one rank sent. */
  record Message(int from, byte[] data) {}

  int rank();

  int size();

  /** This rank's number among the job's ranks on the same machine. */
  default int rankOnNode() {
    return rank();
  }

  /** How many of its machine's cores this rank may fill without crowding the job's others. */
  default int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Sends without waiting for the receiver. The caller must not change the array afterwards. */
  void send(int to, int tag, byte[] data);

  /** Waits for the next message from one rank. */
  byte[] receive(int from, int tag);

  /** Waits for the next message from any rank. */
  Message receive(int tag);

  /** The next message from any rank, if one has arrived. */
  @Nullable Message poll(int tag);

  /** The transport of a job with one rank. */
  static Transport single() {
    return LocalRanks.connect(1).get(0);
  }
}
