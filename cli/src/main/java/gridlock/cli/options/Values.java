package gridlock.cli.options;

import gridlock.experiment.Sweep;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.TypeConversionException;

/** A number, a list {@code a,b,c}, a range {@code from:to:step}, or a list with ranges in it. */
public record Values(String text, List<Double> all) {
  public static Values parse(String text) {
    List<Double> all = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length == 1) {
        all.add(decimal(item).doubleValue());
      } else if (parts.length == 3) {
        addRange(decimal(parts[0]), decimal(parts[1]), decimal(parts[2]).abs(), all);
      } else {
        throw new TypeConversionException("a range is written from:to:step, not '" + item + "'");
      }
    }
    return new Values(text, List.copyOf(all));
  }

  /** Takes 100000 and 1e5 alike. */
  public static long whole(String text, long least, long most) {
    BigDecimal value = decimal(text);
    if (value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new TypeConversionException(
          "'" + text + "' is past the limit of " + (value.signum() < 0 ? least : most));
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw new TypeConversionException("'" + text + "' is not a whole number");
    }
    return value.longValue();
  }

  public static BigDecimal decimal(String text) {
    if (!text.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?")) {
      throw new TypeConversionException("'" + text + "' is not a number");
    }
    return new BigDecimal(text.strip());
  }

  public double[] toArray() {
    return all.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public String toString() {
    return text;
  }

  /** In decimal arithmetic, so that 0.1:0.3:0.1 ends on 0.3. */
  private static void addRange(BigDecimal from, BigDecimal to, BigDecimal step, List<Double> all) {
    BigDecimal length = to.subtract(from);
    if (step.signum() == 0
        || length.abs().compareTo(step.multiply(BigDecimal.valueOf(Sweep.MAX_POINTS - all.size())))
            >= 0) {
      throw new TypeConversionException(
          "the step must be above 0 and give at most " + Sweep.MAX_POINTS + " values");
    }
    int steps = length.abs().divideToIntegralValue(step).intValue();
    for (int k = 0; k <= steps; k++) {
      all.add(
          from.add(step.multiply(BigDecimal.valueOf((long) k * length.signum()))).doubleValue());
    }
  }
}
