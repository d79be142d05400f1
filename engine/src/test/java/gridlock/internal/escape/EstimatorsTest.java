package gridlock.internal.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.Estimate;
import gridlock.experiment.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorsTest {
  private static final int TRIALS = 1000;

  /** Times are a delay of 1000 and an exponential wait of 3000; 2070 censors 70%. */
  @ParameterizedTest
  @ValueSource(doubles = {2070, Double.POSITIVE_INFINITY})
  void intervalsCoverTheMean(double longest) {
    SplittableRandom random = new SplittableRandom(1);
    int covered = 0;
    int rejected = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      EscapeResult.Direct found = analyse(() -> 1000 + 3000 * random.nextExponential(), longest);
      covered += found.lifetime().lower() < 4000 && 4000 < found.lifetime().upper() ? 1 : 0;
      rejected += found.exponentialTail() < 0.05 ? 1 : 0;
    }
    double allowed = 4 * Math.sqrt(TRIALS * 0.05 * 0.95);
    assertThat((double) covered).isCloseTo(0.95 * TRIALS, within(allowed));
    assertThat((double) rejected).isCloseTo(0.05 * TRIALS, within(allowed));
  }

  @Test
  void aTailThatIsNotExponentialIsSeen() {
    SplittableRandom random = new SplittableRandom(2);
    assertThat(analyse(() -> 1000 * Math.exp(2 * random.nextGaussian()), 1e12).exponentialTail())
        .isLessThan(1e-6);
  }

  @Test
  void extrapolationFindsTheLimit() {
    List<EscapeResult.Measurement> measurements = new ArrayList<>();
    for (double dt : Extrapolation.SHARES) {
      Estimate time = new Estimate(1, 0.01).times(5000 * Math.exp(-0.2 * dt * dt));
      measurements.add(
          new EscapeResult.Splitting(
              dt, new EscapeResult.Lifetime(time, 0, 0), Estimate.NONE, Estimate.NONE, List.of()));
    }
    Estimate limit = Extrapolation.of(measurements, Scheme.PAIRWISE, _ -> {}).time();
    assertThat(limit.mean()).isCloseTo(5000, within(1e-6));
    // The intercept's variance is sum(x^2) / (n sum(x^2) - sum(x)^2), which is 1 for 1, 4/9 and
    // 1/9.
    assertThat(limit.stderr()).isCloseTo(50, within(1e-6));
  }

  private static EscapeResult.Direct analyse(DoubleSupplier law, double longest) {
    List<EscapeResult.Replica> replicas = new ArrayList<>();
    for (int replica = 0; replica < 400; replica++) {
      double time = law.getAsDouble();
      replicas.add(new EscapeResult.Replica(replica, Math.min(time, longest), time > longest));
    }
    return new SurvivalAnalysis(
            replicas, new Clusters(replicas, IntUnaryOperator.identity(), false), 1, 1)
        .result(true, _ -> {});
  }
}
