package gridlock.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.Iterative;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each point of a hysteresis loop is its branch's stationary state, and not leftover backlog. */
class LoopTest {
  private static final Graph SCALE_FREE = GraphSource.parse("scale-free:n=200").draw(1, 0);
  private static final Sweep RATES =
      Sweep.over(Sweep.Parameter.P, 0.02, 0.05, 0.08, 0.11, 0.14, 0.17, 0.2);

  /** Without rejection the stationary state is unique, and the iterative equations give its rho. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.35})
  void withoutRejectionThereIsNoLoop(double mu) {
    List<SweepPoint> points = loop(Model.open(0.1, mu), RATES.withHysteresis());
    assertThat(widestGap(points)).isLessThan(0.01);
    Iterative theory = Iterative.fromFree(SCALE_FREE, Iterative.DEFAULT_ITERATIONS);
    for (SweepPoint point : points) {
      assertThat(point.result().rho().mean())
          .as("%s", point.model())
          .isCloseTo(theory.solve(point.model()).rho(), within(0.01));
    }
  }

  @Test
  void theBacklogAloneOpensOne() {
    assertThat(widestGap(loop(Model.open(0.1, 0.2), RATES.withBacklog()))).isGreaterThan(0.03);
  }

  /** The equations are a mean field, hence 0.05; and they do not place a jump as finely. */
  @ParameterizedTest
  @CsvSource({"0.75, 0.2", "0.9, 0.2", "0.8, 0.3"})
  void theDownBranchFollowsTheIterativeEquations(double eta, double mu) {
    Sweep sweep =
        Sweep.over(
                Sweep.Parameter.P, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.14, 0.2, 0.35)
            .withHysteresis();
    List<SweepPoint> down =
        loop(Model.open(0.1, mu).withEta(eta), sweep).stream().filter(SweepPoint::down).toList();
    Iterative theory = Iterative.fromJammed(SCALE_FREE, Iterative.DEFAULT_ITERATIONS);
    double[] rho = down.stream().mapToDouble(point -> theory.solve(point.model()).rho()).toArray();
    int compared = 0;
    for (int k = 0; k < rho.length; k++) {
      if (rho[Math.max(0, k - 1)] < 0.1 || rho[Math.min(rho.length - 1, k + 1)] > 1e-6) {
        assertThat(down.get(k).result().rho().mean())
            .as("%s", down.get(k).model())
            .isCloseTo(rho[k], within(0.05));
        compared++;
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(rho.length - 2);
  }

  private static List<SweepPoint> loop(Model model, Sweep sweep) {
    return Simulation.of(SCALE_FREE, model).withSeed(1).withReplicas(128).sweep(sweep, 1000, 1000);
  }

  private static double widestGap(List<SweepPoint> loop) {
    double widest = 0;
    for (int k = 0; k < loop.size() / 2; k++) {
      widest =
          Math.max(
              widest,
              Math.abs(
                  loop.get(k).result().rho().mean()
                      - loop.reversed().get(k).result().rho().mean()));
    }
    return widest;
  }
}
