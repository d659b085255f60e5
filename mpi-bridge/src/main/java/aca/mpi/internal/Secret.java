package aca.mpi.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What the ranks of one job know and nobody else does. Only proofs of it cross the network. */
record Secret(String text) {
  /** The length of a challenge and of a proof. */
  static final int BYTES = 32;

  private static final SecureRandom RANDOM = new SecureRandom();

  static Secret draw() {
    return new Secret(HexFormat.of().formatHex(challenge()));
  }

  static byte[] challenge() {
    byte[] bytes = new byte[BYTES];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** The answer to a challenge. The role keeps one party's answer from serving as another's. */
  byte[] proof(String role, byte[] challenge) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(text.getBytes(UTF_8), "HmacSHA256"));
      mac.update(challenge);
      return mac.doFinal(role.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JVM has HmacSHA256", e);
    }
  }

  boolean isProvedBy(byte[] answer, String role, byte[] challenge) {
    return MessageDigest.isEqual(answer, proof(role, challenge));
  }

  /** A short name for a text that gives nothing of it away. */
  static String hash(String text) {
    return HexFormat.of().formatHex(new Secret("aca").proof(text, new byte[0]), 0, 16);
  }

  @Override
  public String toString() {
    return "a secret";
  }
}
