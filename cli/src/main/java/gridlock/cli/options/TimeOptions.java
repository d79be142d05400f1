package gridlock.cli.options;

import picocli.CommandLine.Option;

/** How long replicas settle and are measured. */
public final class TimeOptions {
  @Option(
      names = "--warmup",
      order = 20,
      paramLabel = "T",
      description = "The time before the measurement (default 1000).")
  private double warmup = 1000;

  @Option(
      names = "--time",
      order = 21,
      paramLabel = "T",
      description = "The time that is measured (default 1000).")
  private double time = 1000;

  public double warmup() {
    return warmup;
  }

  public double time() {
    return time;
  }
}
