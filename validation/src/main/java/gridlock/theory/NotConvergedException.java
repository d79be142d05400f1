package gridlock.theory;

/** A solver gave up. Its last iterate is not offered. */
public final class NotConvergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotConvergedException(String message) {
    super(message);
  }
}
