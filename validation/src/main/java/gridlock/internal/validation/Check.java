package gridlock.internal.validation;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.internal.work.Schemes;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * One comparison of the simulator with an independent answer.
 *
 * @param pValue of a hypothesis test; NaN for the other kinds
 * @param tolerance the largest difference that an approximate comparison allows
 */
public record Check(
    String name, Kind kind, Estimate measured, double expected, double pValue, double tolerance) {
  private static final int FEWEST_UNITS = 16;

  /** How a check is judged. */
  public enum Kind {
    /** A hypothesis test against an exact result. */
    TEST,
    /** Something that must hold in every replica. */
    INVARIANT,
    /** A comparison with something that is itself approximate. */
    APPROXIMATE
  }

  /** Student's test of a mean over that many independent replicas or groups. */
  static Check mean(String name, Estimate measured, double expected, int units) {
    double difference = Math.abs(measured.mean() - expected);
    // Where every replica gave the same, the mean must be the exact one up to rounding.
    double p =
        measured.stderr() > 0
            ? 2 * TDistribution.of(units - 1).survivalProbability(difference / measured.stderr())
            : difference <= 1e-9 * Math.max(1, Math.abs(expected)) ? 1 : 0;
    return new Check(name, Kind.TEST, measured, expected, p, 0);
  }

  /** As {@link #mean}, for a result of that run. Its blocks of time are worth a few more groups. */
  static Check mean(String name, Estimate measured, double expected, RunResult run) {
    int size = Schemes.of(run.details().scheme().orElseThrow()).groupSize();
    int groups = Math.ceilDiv(run.replicas(), size);
    return mean(name, measured, expected, Math.max(groups, Math.min(run.replicas(), FEWEST_UNITS)));
  }

  /** Reports chi-squared over its degrees of freedom. */
  static Check chiSquared(String name, double statistic, int freedom) {
    Estimate reduced = new Estimate(statistic / freedom, Math.sqrt(2.0 / freedom));
    double p =
        Double.isFinite(statistic)
            ? ChiSquaredDistribution.of(freedom).survivalProbability(statistic)
            : 0;
    return new Check(name + ", chi^2/dof", Kind.TEST, reduced, 1, p, 0);
  }

  static Check never(String name, long violations) {
    return new Check(name, Kind.INVARIANT, new Estimate((double) violations, 0), 0, Double.NaN, 0);
  }

  static Check near(String name, Estimate measured, double expected, double tolerance) {
    return new Check(name, Kind.APPROXIMATE, measured, expected, Double.NaN, tolerance);
  }

  /** The worst of these tests, by Bonferroni's rule. */
  static Check worstOf(List<Check> tests) {
    Check worst = Collections.min(tests, Comparator.comparingDouble(Check::pValue));
    double p = Math.min(1, worst.pValue * tests.size());
    return new Check(worst.name, Kind.TEST, worst.measured, worst.expected, p, 0);
  }

  /** The difference in standard errors. */
  public double z() {
    return (measured.mean() - expected) / measured.stderr();
  }

  /** The difference in units of the tolerance. */
  public Estimate inTolerances() {
    return new Estimate(measured.mean() - expected, measured.stderr()).times(1 / tolerance);
  }

  boolean passes(double alpha) {
    return kind == Kind.TEST ? pValue >= alpha : Math.abs(measured.mean() - expected) <= tolerance;
  }
}
