package aca.gpu.internal.cuda;

import static aca.gpu.internal.cuda.Driver.check;

import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** Device memory that grows as needed. Its context must be current for every call. */
final class Buffer {
  /** JCuda shows a pointer's address only to its subclasses. */
  private static final class Address extends CUdeviceptr {
    long value() {
      return getNativePointer();
    }
  }

  private final String device;
  private Address address = new Address();
  private long capacity;
  private long moved;

  Buffer(String device) {
    this.device = device;
  }

  /** Makes room, losing the contents if it must grow. */
  void reserve(long bytes) {
    if (bytes > capacity) {
      free();
      // A little more, since sizes vary by chance from slice to slice.
      long room = bytes + bytes / 64;
      check(JCudaDriver.cuMemAlloc(address, room), "allocating memory on " + device);
      capacity = room;
    }
  }

  void put(int[] values, int count) {
    reserve((long) Integer.BYTES * count);
    write(Pointer.to(values), 0, (long) Integer.BYTES * count);
  }

  /** Copies a range to the same place on the device. */
  void write(Pointer host, long from, long to) {
    if (to > from) {
      check(
          JCudaDriver.cuMemcpyHtoD(
              address.withByteOffset(from), host.withByteOffset(from), to - from),
          "a copy to " + device);
      moved += to - from;
    }
  }

  void read(Pointer host, long bytes) {
    if (bytes > 0) {
      check(JCudaDriver.cuMemcpyDtoH(host, address, bytes), "a copy from " + device);
      moved += bytes;
    }
  }

  void clear(int ints) {
    reserve((long) Integer.BYTES * ints);
    check(JCudaDriver.cuMemsetD32(address, 0, ints), "clearing memory on " + device);
  }

  long address() {
    return address.value();
  }

  /** Bytes copied either way. */
  long moved() {
    return moved;
  }

  void free() {
    if (capacity > 0) {
      JCudaDriver.cuMemFree(address);
      address = new Address();
      capacity = 0;
    }
  }
}
