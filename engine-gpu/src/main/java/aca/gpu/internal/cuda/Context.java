package aca.gpu.internal.cuda;

import static aca.gpu.internal.cuda.Driver.check;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK;
import static jcuda.driver.CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK;

import aca.gpu.internal.host.Session.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;

/** A device's primary context with our kernels in it. It is current only inside {@link #call}. */
final class Context implements AutoCloseable {
  /** The kernels of kernels.cu. */
  enum Entry {
    PHASE_IN_SHARED("phaseInShared"),
    PHASE_IN_GLOBAL("phaseInGlobal"),
    IMPORT_LAST("importLast"),
    TAKE_CENSUS("takeCensus");

    private final String symbol;

    Entry(String symbol) {
      this.symbol = symbol;
    }
  }

  private final String name;
  private final CUdevice device;
  private final CUcontext context = new CUcontext();
  private final CUmodule module = new CUmodule();
  private final Map<Entry, CUfunction> functions = new EnumMap<>(Entry.class);
  private boolean loaded;

  private Context(CudaDevice of) {
    name = of.name();
    device = CudaDevice.handle(of.ordinal());
    check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "opening " + name);
  }

  static Context open(CudaDevice device) {
    Context context = new Context(device);
    try {
      context.run(context::loadKernels);
      return context;
    } catch (RuntimeException e) {
      context.close();
      throw e;
    }
  }

  static byte[] ptx() {
    try (InputStream in = Context.class.getResourceAsStream("kernels.ptx")) {
      return Objects.requireNonNull(in, "kernels.ptx").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void loadKernels() {
    String doing = "loading the kernels on " + name;
    byte[] ptx = ptx();
    // The driver wants a zero at the end.
    check(JCudaDriver.cuModuleLoadData(module, Arrays.copyOf(ptx, ptx.length + 1)), doing);
    loaded = true;
    for (Entry entry : Entry.values()) {
      CUfunction function = new CUfunction();
      check(JCudaDriver.cuModuleGetFunction(function, module, entry.symbol), doing);
      functions.put(entry, function);
    }
  }

  /** Any thread may call it, and keeps whatever context it had. */
  <T> T call(Supplier<T> work) {
    check(JCudaDriver.cuCtxPushCurrent(context), "using " + name);
    try {
      return work.get();
    } finally {
      JCudaDriver.cuCtxPopCurrent(new CUcontext());
    }
  }

  void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  String name() {
    return name;
  }

  Limits limits() {
    String doing = "asking about " + name;
    int lanes = Integer.MAX_VALUE;
    for (CUfunction function : functions.values()) {
      int[] most = {0};
      check(
          JCudaDriver.cuFuncGetAttribute(most, CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK, function),
          doing);
      lanes = Math.min(lanes, most[0]);
    }
    long[] free = {0};
    check(JCudaDriver.cuMemGetInfo(free, new long[1]), doing);
    int shared = CudaDevice.attribute(device, CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK);
    return new Limits(lanes, shared, free[0], free[0]);
  }

  /** Queues a kernel on the default stream. The driver copies its one parameter at once. */
  void launch(Entry entry, int groups, int lanes, int sharedBytes, byte[] parameter) {
    Pointer parameters = Pointer.to(Pointer.to(parameter));
    check(
        JCudaDriver.cuLaunchKernel(
            functions.get(entry), groups, 1, 1, lanes, 1, 1, sharedBytes, null, parameters, null),
        "a launch on " + name);
  }

  /** Waits for the queued kernels, whose failures show only now. */
  void await() {
    check(JCudaDriver.cuCtxSynchronize(), "a launch on " + name);
  }

  /** Ignores results: after a failed launch every call fails, and the release still frees all. */
  void release(Runnable freeing) {
    if (JCudaDriver.cuCtxPushCurrent(context) == 0) {
      freeing.run();
      JCudaDriver.cuCtxPopCurrent(new CUcontext());
    }
  }

  @Override
  public void close() {
    if (loaded) {
      release(() -> JCudaDriver.cuModuleUnload(module));
    }
    JCudaDriver.cuDevicePrimaryCtxRelease(device);
  }
}
