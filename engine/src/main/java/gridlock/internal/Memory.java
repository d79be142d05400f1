package gridlock.internal;

import gridlock.BadInputException;
import java.util.Locale;

/** Refuses a job that cannot fit, before it starts to allocate. */
public final class Memory {
  private Memory() {}

  /** The bytes that a job may plan on; the collector needs the rest. */
  public static double available() {
    return 0.9 * (double) Runtime.getRuntime().maxMemory();
  }

  /** The cause of a refusal for want of memory. */
  public static final class Shortage extends Exception {
    private static final long serialVersionUID = 1;

    /** What the job needs. */
    public final double bytes;

    private Shortage(double bytes) {
      this.bytes = bytes;
    }
  }

  public static void require(String what, double bytes) {
    if (bytes > available()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s needs about %.2f GB of memory, and this JVM may use %.2f GB; make the job smaller"
                  + " or, if the machine has more, set GRIDLOCK_JAVA_OPTS=-Xmx<size>",
              what,
              bytes / 1e9,
              available() / 1e9),
          new Shortage(bytes));
    }
  }
}
