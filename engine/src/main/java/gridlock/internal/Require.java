package gridlock.internal;

import gridlock.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;

/** Range checks whose messages name the option. NaN fails every one. */
public final class Require {
  private Require() {}

  public static double probability(String option, double value) {
    return check(value >= 0 && value <= 1, option, "between 0 and 1", value);
  }

  public static double positive(String option, double value) {
    return check(value > 0 && Double.isFinite(value), option, "a finite number above 0", value);
  }

  public static double notNegative(String option, double value) {
    return check(value >= 0 && Double.isFinite(value), option, "a finite number from 0 up", value);
  }

  public static double finite(String option, double value) {
    return check(Double.isFinite(value), option, "a finite number", value);
  }

  public static int between(String option, int value, int least, int most) {
    String range = most == Integer.MAX_VALUE ? "at least " + least : least + " to " + most;
    check(value >= least && value <= most, option, range, value);
    return value;
  }

  public static int atLeast(String option, int value, int least) {
    return between(option, value, least, Integer.MAX_VALUE);
  }

  /** A number as people write it: up to ten digits, no trailing zeros. */
  public static String show(double value) {
    return show(value, 10);
  }

  public static String show(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return rounded.scale() > 12 || (rounded.scale() < -3 && Math.abs(value) >= 1e7)
        ? rounded.toString().replace("E+", "e").replace('E', 'e')
        : rounded.toPlainString();
  }

  private static double check(boolean holds, String option, String range, double value) {
    if (!holds) {
      throw new BadInputException(option + " must be " + range + ", not " + show(value));
    }
    return value;
  }
}
