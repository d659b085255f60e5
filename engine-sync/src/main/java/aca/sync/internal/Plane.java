package aca.sync.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** One layer's values in a flat array. Code that ignores their type moves them as bits. */
public sealed interface Plane {
  long bits(int at);

  void setBits(int at, long bits);

  void fill(long bits);

  void write(int at, ByteBuffer out);

  void read(int at, ByteBuffer in);

  enum Type {
    BYTE(Byte.BYTES),
    INT(Integer.BYTES),
    DOUBLE(Double.BYTES);

    final int bytes;

    Type(int bytes) {
      this.bytes = bytes;
    }

    Plane allocate(int cells) {
      return switch (this) {
        case BYTE -> new Bytes(new byte[cells]);
        case INT -> new Ints(new int[cells]);
        case DOUBLE -> new Doubles(new double[cells]);
      };
    }
  }

  /** A layer's type, and the bits that it holds beyond a closed edge. */
  record Spec(Type type, long outside) {
    public static Spec ofDoubles(double outside) {
      return new Spec(Type.DOUBLE, Double.doubleToRawLongBits(outside));
    }
  }

  record Bytes(byte[] values) implements Plane {
    @Override
    public long bits(int at) {
      return values[at];
    }

    @Override
    public void setBits(int at, long bits) {
      values[at] = (byte) bits;
    }

    @Override
    public void fill(long bits) {
      Arrays.fill(values, (byte) bits);
    }

    @Override
    public void write(int at, ByteBuffer out) {
      out.put(values[at]);
    }

    @Override
    public void read(int at, ByteBuffer in) {
      values[at] = in.get();
    }
  }

  record Ints(int[] values) implements Plane {
    @Override
    public long bits(int at) {
      return values[at];
    }

    @Override
    public void setBits(int at, long bits) {
      values[at] = (int) bits;
    }

    @Override
    public void fill(long bits) {
      Arrays.fill(values, (int) bits);
    }

    @Override
    public void write(int at, ByteBuffer out) {
      out.putInt(values[at]);
    }

    @Override
    public void read(int at, ByteBuffer in) {
      values[at] = in.getInt();
    }
  }

  record Doubles(double[] values) implements Plane {
    @Override
    public long bits(int at) {
      return Double.doubleToRawLongBits(values[at]);
    }

    @Override
    public void setBits(int at, long bits) {
      values[at] = Double.longBitsToDouble(bits);
    }

    @Override
    public void fill(long bits) {
      Arrays.fill(values, Double.longBitsToDouble(bits));
    }

    @Override
    public void write(int at, ByteBuffer out) {
      out.putDouble(values[at]);
    }

    @Override
    public void read(int at, ByteBuffer in) {
      values[at] = in.getDouble();
    }
  }

  /** One field of an array in which each cell has a record of {@code fields} doubles. */
  record Field(double[] records, int fields, int field) implements Plane {
    @Override
    public long bits(int at) {
      return Double.doubleToRawLongBits(records[at * fields + field]);
    }

    @Override
    public void setBits(int at, long bits) {
      records[at * fields + field] = Double.longBitsToDouble(bits);
    }

    @Override
    public void fill(long bits) {
      for (int at = 0; at < records.length / fields; at++) {
        setBits(at, bits);
      }
    }

    @Override
    public void write(int at, ByteBuffer out) {
      out.putLong(bits(at));
    }

    @Override
    public void read(int at, ByteBuffer in) {
      setBits(at, in.getLong());
    }
  }
}
