package aca.devs.internal.run;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A message between ranks, while it is being written. */
final class Packet {
  private ByteBuffer bytes = ByteBuffer.allocate(256);

  private ByteBuffer room(int needed) {
    if (bytes.remaining() < needed) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity() + needed).put(bytes.flip());
    }
    return bytes;
  }

  Packet putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  Packet putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  Packet putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  Packet putText(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    room(Integer.BYTES + encoded.length).putInt(encoded.length).put(encoded);
    return this;
  }

  static String text(ByteBuffer in) {
    byte[] encoded = new byte[in.getInt()];
    in.get(encoded);
    return new String(encoded, StandardCharsets.UTF_8);
  }

  Packet putIncident(Incident incident) {
    putLong(incident.round()).putLong(incident.order()).putText(incident.message());
    return putInt(incident.badInput() ? 1 : 0);
  }

  static Incident incident(ByteBuffer in) {
    return new Incident(in.getLong(), in.getLong(), text(in), in.getInt() == 1);
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
