package gridlock.experiment;

import gridlock.internal.Require;
import java.util.Locale;

/**
 * A mean and its standard error, from the spread between independent replicas or, where several are
 * drawn, between graphs. What cannot be estimated is NaN.
 */
public record Estimate(double mean, double stderr) {
  /** No estimate. */
  public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

  public Estimate times(double factor) {
    return new Estimate(mean * factor, stderr * Math.abs(factor));
  }

  /** The error to two digits, and the mean to the same place. */
  @Override
  public String toString() {
    if (!(stderr > 0 && Double.isFinite(stderr) && Double.isFinite(mean))) {
      return Double.isNaN(mean) ? "n/a" : Require.show(mean, 6);
    }
    int place = (int) Math.floor(Math.log10(stderr)) - 1;
    int size = (int) Math.floor(Math.log10(Math.max(Math.abs(mean), stderr)));
    int exponent = size > 6 || place > 2 || size < -4 ? size : 0;
    String digits = "%." + Math.clamp(exponent - place, 0, 15) + "f";
    String both = digits + " +/- " + digits;
    double unit = Math.pow(10, exponent);
    return String.format(
        Locale.ROOT,
        exponent == 0 ? both : "(" + both + ")e" + exponent,
        mean / unit,
        stderr / unit);
  }
}
