package aca.devs.internal.run;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A fingerprint of a run: of every output, bit for bit, and of the cells' last values. */
final class Digest implements Observer {
  private final MessageDigest outputs = sha256();

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  @Override
  public void output(long time, String port, double value) {
    outputs.update(new Packet().putLong(time).putText(port).putLong(bits(value)).toBytes());
  }

  String finish(double[][] values) {
    MessageDigest all = sha256();
    all.update(outputs.digest());
    ByteBuffer chunk = ByteBuffer.allocate(1 << 13);
    for (double[] ofSpace : values) {
      for (double value : ofSpace) {
        if (!chunk.putLong(bits(value)).hasRemaining()) {
          all.update(chunk.flip());
          chunk.clear();
        }
      }
    }
    all.update(chunk.flip());
    return HexFormat.of().formatHex(all.digest());
  }

  /** Processors differ in the bits of NaN, and adding zero turns minus zero into zero. */
  private static long bits(double value) {
    return Double.doubleToLongBits(value + 0.0);
  }
}
