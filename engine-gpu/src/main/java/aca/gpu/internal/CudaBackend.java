package aca.gpu.internal;

import aca.gpu.internal.cuda.CudaDevice;
import aca.gpu.internal.host.Device;
import aca.gpu.internal.host.DeviceException;
import java.util.List;

/** NVIDIA's GPUs, through JCuda. */
public final class CudaBackend extends DeviceBackend {
  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public List<Device> devices() {
    try {
      return CudaDevice.all();
    } catch (LinkageError e) {
      throw new DeviceException("JCuda does not load here", "use --backend opencl or cpu");
    }
  }
}
