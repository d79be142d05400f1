package gridlock.cli.terminal;

/** What the process ends with, other than 0. */
public final class ExitStatus {
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;

  /** As a shell reports Ctrl-C. After a signal, the JVM's own status takes its place. */
  public static final int STOPPED = 130;

  /** A process that a signal ends has this status plus the signal's number. */
  static final int SIGNALLED = 128;

  private ExitStatus() {}
}
