package aca.gpu.internal.host;

import aca.common.RunException;

/** Why a device cannot be used, and what to do about it. */
public final class DeviceException extends RunException {
  private final String reason;

  public DeviceException(String reason, String advice) {
    super(reason + "; " + advice);
    this.reason = reason;
  }

  /** The message without its advice. */
  public String reason() {
    return reason;
  }
}
