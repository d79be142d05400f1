package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.Estimate;
import gridlock.experiment.Scheme;
import gridlock.internal.work.Schemes;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The lifetime at dt = 0: a weighted straight line through ln(time) against a power of dt. */
final class Extrapolation {
  /** The steps that are run, as shares of the longest. */
  static final List<Double> SHARES = List.of(1.0, 2.0 / 3, 1.0 / 3);

  private static final double POOR_FIT = 0.01;

  private Extrapolation() {}

  static EscapeResult.Lifetime of(
      List<EscapeResult.Measurement> measurements, Scheme scheme, Consumer<String> warnings) {
    int order = Schemes.of(scheme).stepErrorOrder();
    double total = 0;
    double meanX = 0;
    double meanY = 0;
    for (EscapeResult.Measurement one : measurements) {
      total += weight(one);
      meanX += weight(one) * Math.pow(one.dt(), order);
      meanY += weight(one) * logTime(one);
    }
    if (!Double.isFinite(total)) {
      warnings.accept("some dt gave no mean with an error, so there is no limit");
      return LifetimeSampler.UNKNOWN;
    }
    meanX /= total;
    meanY /= total;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (EscapeResult.Measurement one : measurements) {
      double x = Math.pow(one.dt(), order) - meanX;
      double y = logTime(one) - meanY;
      xx += weight(one) * x * x;
      xy += weight(one) * x * y;
      yy += weight(one) * y * y;
    }
    double misfit = Math.max(0, yy - xy * xy / xx);
    double error = Math.sqrt(1 / total + meanX * meanX / xx);
    int freedom = measurements.size() - 2;
    if (ChiSquaredDistribution.of(freedom).survivalProbability(misfit) < POOR_FIT) {
      warnings.accept(
          "ln(time) is not linear in dt^%s, so the limit's error is widened; start from a smaller --dt"
              .formatted(order));
      error *= Math.sqrt(misfit / freedom);
    }
    double limit = Math.exp(meanY - xy / xx * meanX);
    double spread = Math.exp(NormalDistribution.of(0, 1).inverseSurvivalProbability(0.025) * error);
    return new EscapeResult.Lifetime(
        new Estimate(limit, limit * error), limit / spread, limit * spread);
  }

  private static double logTime(EscapeResult.Measurement one) {
    return Math.log(one.lifetime().time().mean());
  }

  private static double weight(EscapeResult.Measurement one) {
    return Math.pow(one.lifetime().time().mean() / one.lifetime().time().stderr(), 2);
  }
}
