package aca.mpi.internal;

import aca.common.RunException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * MPJ Express's TCP device, {@code xdev.niodev.NIODevice}, bound by reflection.
 *
 * <p>This is the layer under {@code mpi.Comm}. It needs no {@code MPJ_HOME}, lets buffers be
 * reused, and leaves decoding to the caller, so no object is ever deserialized.
 */
final class MpjDevice {
  /** The most bytes in one MPJ message. Its reader spins on half a message, so they are short. */
  static final int FRAME = 32 * 1024;

  private static final int SECTION_HEADER = 8;
  private static final int CONTEXT = 0;
  private static final int ANY_TAG = -2;

  private final Object device;
  private final Object anySource;
  private final Object byteType;
  private final Constructor<?> newRaw;
  private final Constructor<?> newBuffer;
  private final Constructor<?> newStatus;
  private final Method init;
  private final Method realFinish;
  private final Method send;
  private final Method irecv;
  private final Method itest;
  private final Method iwait;
  private final Method uuid;

  private final Method clear;
  private final Method putSectionHeader;
  private final Method write;
  private final Field statusSource;
  private final Field statusTag;
  private final Field statusLength;
  private final int sendOverhead;
  private final Map<Object, Integer> rankOfUuid = new HashMap<>();
  private Object[] peers = {};

  private MpjDevice(ClassLoader mpj) throws ReflectiveOperationException {
    Class<?> level = mpj.loadClass("org.apache.log4j.Level");
    Class<?> logger = mpj.loadClass("org.apache.log4j.Logger");
    logger
        .getMethod("setLevel", level)
        .invoke(logger.getMethod("getRootLogger").invoke(null), level.getField("OFF").get(null));

    Class<?> api = mpj.loadClass("xdev.Device");
    Class<?> id = mpj.loadClass("xdev.ProcessID");
    Class<?> buffer = mpj.loadClass("mpjbuf.Buffer");
    Class<?> raw = mpj.loadClass("mpjbuf.NIOBuffer");
    Class<?> type = mpj.loadClass("mpjbuf.Type");
    Class<?> request = mpj.loadClass("mpjdev.Request");
    Class<?> status = mpj.loadClass("mpjdev.Status");
    device = mpj.loadClass("xdev.niodev.NIODevice").getConstructor().newInstance();
    anySource = api.getField("ANY_SRC").get(null);
    byteType = type.getField("BYTE").get(null);
    newRaw = raw.getConstructor(int.class, ByteBuffer.class);
    newBuffer = buffer.getConstructor(mpj.loadClass("mpjbuf.RawBuffer"), int.class, int.class);
    newStatus = status.getConstructor();
    init = api.getMethod("init", String[].class);
    realFinish = device.getClass().getDeclaredMethod("realFinish");
    realFinish.setAccessible(true);
    send = api.getMethod("send", buffer, id, int.class, int.class);
    irecv = api.getMethod("irecv", buffer, id, int.class, int.class, status);
    itest = request.getMethod("itest");
    iwait = request.getMethod("iwait");
    uuid = id.getMethod("uuid");

    clear = buffer.getMethod("clear");
    putSectionHeader = buffer.getMethod("putSectionHeader", type);
    write = buffer.getMethod("write", byte[].class, int.class, int.class);
    statusSource = status.getField("srcID");
    statusTag = status.getField("tag");
    statusLength = status.getField("numEls");
    sendOverhead = (Integer) api.getMethod("getSendOverhead").invoke(device);
  }

  static MpjDevice load(MpjInstallation installation) {
    try {
      return new MpjDevice(installation.load());
    } catch (IOException | ReflectiveOperationException | LinkageError e) {
      throw installation.unusable(e);
    }
  }

  /** Opens MPJ's ports, asks the server for the peers' ports, and connects to them all. */
  void connect(int rank, int size, InetSocketAddress server) {
    // No frame reaches the switch limit, so no send waits for its receive to be posted.
    String settings =
        String.join(
            ";",
            "#Number of Processes;" + size,
            "#Protocol Switch Limit;" + 2 * FRAME,
            "#Server Name;" + server.getAddress().getHostAddress(),
            "#Server Port;" + server.getPort());
    Object arguments = new String[] {Integer.toString(rank), settings, "niodev"};
    peers = (Object[]) get(init, device, arguments);
    for (int peer = 0; peer < size; peer++) {
      rankOfUuid.put(get(uuid, peers[peer]), peer);
    }
  }

  /**
   * Closes the connections and ends MPJ's reader, for which an exiting JVM would wait 0.3 s. The
   * public {@code finish} first holds a barrier, which a dead peer never reaches.
   */
  void close() {
    call(realFinish, device);
  }

  /** A reusable buffer of one frame. */
  private class Frame {
    final Object buffer;
    final ByteBuffer bytes;

    Frame(int offset) {
      int capacity = offset + SECTION_HEADER + FRAME;
      bytes = ByteBuffer.allocateDirect(capacity);
      buffer = make(newBuffer, make(newRaw, capacity, bytes), offset, capacity);
    }

    final void reset() {
      bytes.clear();
      call(clear, buffer);
    }
  }

  /** Sends frames to one peer, from one thread at a time. */
  final class Outlet extends Frame {
    private final Object peer;

    Outlet(int to) {
      super(sendOverhead);
      peer = peers[to];
    }

    void send(int tag, byte[] data, int offset, int length) {
      reset();
      call(putSectionHeader, buffer, byteType);
      call(write, buffer, data, offset, length);
      call(send, device, buffer, peer, tag, CONTEXT);
    }
  }

  /** The sender, tag and size of a frame that has arrived. */
  record Envelope(int from, int tag, int length) {}

  /** A standing receive of any frame. Those posted first are filled first. */
  final class Inlet extends Frame {
    private Object request;

    Inlet() {
      super(0);
      request = post();
    }

    private Object post() {
      reset();
      return get(irecv, device, buffer, anySource, ANY_TAG, CONTEXT, make(newStatus));
    }

    void reuse() {
      request = post();
    }

    /** The monitor that MPJ notifies, once, when the frame is there. */
    Object monitor() {
      return request;
    }

    boolean isFilled() {
      return call(itest, request) != null;
    }

    Envelope envelope() {
      Object status = get(iwait, request);
      try {
        Integer from = rankOfUuid.get(statusSource.get(status));
        int length = statusLength.getInt(status);
        if (from == null || length < 0 || length > FRAME) {
          throw new RunException("a message came from outside the job");
        }
        return new Envelope(from, statusTag.getInt(status), length);
      } catch (IllegalAccessException e) {
        throw failure(e);
      }
    }

    void copyTo(byte[] data, int offset, int length) {
      bytes.clear().get(SECTION_HEADER, data, offset, length);
    }
  }

  private static Object get(Method method, Object target, Object... arguments) {
    return Objects.requireNonNull(call(method, target, arguments));
  }

  private static @Nullable Object call(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static Object make(Constructor<?> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static RunException failure(ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException thrown ? thrown.getCause() : e;
    return new RunException("MPJ Express failed: " + cause, e);
  }
}
