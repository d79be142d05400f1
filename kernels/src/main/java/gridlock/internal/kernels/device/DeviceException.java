package gridlock.internal.kernels.device;

/** A device cannot be used. The message says why, and is fit to show as it is. */
public final class DeviceException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public DeviceException(String message) {
    super(message);
  }

  public DeviceException(String message, Throwable cause) {
    super(message, cause);
  }
}
