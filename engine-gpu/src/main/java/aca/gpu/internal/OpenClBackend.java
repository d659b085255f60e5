package aca.gpu.internal;

import aca.gpu.internal.host.Device;
import aca.gpu.internal.host.DeviceException;
import aca.gpu.internal.opencl.OpenClDevice;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Any OpenCL device, through Aparapi. */
public final class OpenClBackend extends DeviceBackend {
  /** The files through which Linux's drivers reach GPUs, in /dev. */
  private static final Pattern GPU_NODE =
      Pattern.compile("dri|kfd|dxg|nvidia.*|nvgpu|nvhost.*|mali.*|kgsl.*|galcore|pvr.*|ati");

  private List<Device> found = List.of();

  @Override
  public String name() {
    return "opencl";
  }

  /** Asking OpenCL would start any CPU driver, which takes a while and may print a warning. */
  @Override
  boolean mayHaveGpu() {
    boolean ownDrivers =
        System.getenv("OCL_ICD_VENDORS") != null || System.getenv("OCL_ICD_FILENAMES") != null;
    String[] nodes = new File("/dev").list();
    return ownDrivers
        || nodes == null
        || !"Linux".equals(System.getProperty("os.name"))
        || Arrays.stream(nodes).anyMatch(GPU_NODE.asMatchPredicate());
  }

  @Override
  public synchronized List<Device> devices() {
    try {
      found = found.isEmpty() ? OpenClDevice.all() : found;
      return found;
    } catch (LinkageError e) {
      throw new DeviceException("Aparapi does not load here", "use --backend cpu");
    }
  }
}
