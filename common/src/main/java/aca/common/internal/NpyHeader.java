package aca.common.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The start of a NumPy {@code .npy} file, version 1.0. The data follows it in C order. */
public final class NpyHeader {
  private static final int PREFIX = 10;
  private static final int ALIGNMENT = 64;

  private NpyHeader() {}

  /** The header for an array of a NumPy type such as {@code |u1} or {@code <f8}. */
  public static byte[] of(String type, long... shape) {
    String axes = Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(", "));
    String fields =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }"
            .formatted(type, shape.length == 1 ? axes + "," : axes);
    String text =
        fields + " ".repeat(Math.floorMod(-PREFIX - fields.length() - 1, ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(PREFIX + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
