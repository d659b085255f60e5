package aca.gpu.internal.host;

/** Something that runs work-groups. */
public interface Device {
  /** As results show it. That of a device that is no GPU says so. */
  String name();

  /** Its memory and driver, in a few words. */
  String details();

  boolean isGpu();

  /** Readies the kernels, or throws {@link DeviceException}. */
  Session connect();
}
