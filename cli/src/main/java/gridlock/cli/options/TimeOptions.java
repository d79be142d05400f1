package gridlock.cli.options;

import gridlock.BadInputException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** How long replicas settle and are measured. */
public final class TimeOptions {
  private static final String AUTO = "auto";

  /** Reads the warm-up. */
  static final class NumberOrAuto implements ITypeConverter<Object> {
    @Override
    public Object convert(String text) {
      return text.equalsIgnoreCase(AUTO) ? AUTO : (Object) Values.decimal(text).doubleValue();
    }
  }

  @Option(
      names = "--warmup",
      order = 20,
      paramLabel = "T",
      converter = NumberOrAuto.class,
      description =
          "The time before the measurement (default 1000), or auto to find it by pilot runs.")
  private Object warmup = 1000.0;

  @Option(
      names = "--time",
      order = 21,
      paramLabel = "T",
      description = "The time that is measured (default 1000).")
  private double time = 1000;

  public boolean isAuto() {
    return warmup.equals(AUTO);
  }

  public double warmup() {
    if (isAuto()) {
      throw new BadInputException("--warmup auto goes with run and sweep; give a time");
    }
    return (Double) warmup;
  }

  public double time() {
    return time;
  }
}
