package aca.gpu.internal;

import aca.gpu.internal.host.Device;
import aca.gpu.internal.host.DeviceException;
import aca.gpu.internal.opencl.OpenClDevice;
import java.util.List;

/** Any OpenCL device, through Aparapi. */
public final class OpenClBackend extends DeviceBackend {
  private List<Device> found = List.of();

  @Override
  public String name() {
    return "opencl";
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
