package gridlock.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.experiment.Escape;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lifetimes against the master equation, whose law is not the one that is fitted. */
class LifetimeTest {
  private static final Graph PAIR = Graph.of(0, 1);

  /**
   * With little absorbed, or one fast node, the density settles long after the fastest rate would
   * say.
   */
  @ParameterizedTest
  @CsvSource({"0.06, 0.2, 1", "0.005, 0.01, 1", "0.005, 0.01, 10", "0.17, 0.2, 1"})
  void splittingCoversTheMasterEquation(double p, double mu, double rate) {
    Model model =
        Model.open(p, mu)
            .withEta(0.9)
            .withThreshold(6)
            .withNodeParameters(NodeParameters.NONE.with(NodeParameter.RATE, Map.of("0", rate)));
    double truth = MasterEquation.meanTimeToHold(model.on(PAIR), 24);
    List<EscapeResult> results =
        Repeats.of(
            Simulation.of(PAIR, model).withReplicas(128),
            20,
            one -> one.escape(Escape.splitting().withRepeats(8)));
    // At 95%, fewer than 15 of 20 come up less than once in 1000 times.
    assertThat(count(results, result -> covers(result, truth))).isGreaterThanOrEqualTo(15);
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0.2, 0, 300",
    "0.2, 0.2, 0, 600",
    "0.2, 0.2, 0, 1200",
    "0.45, 0.5, 0.3, 400",
    "0.03, 0.05, 0.9, 1500",
    "0.03, 0.05, 0.9, 5000"
  })
  void aCensoredIntervalCoversOrWarns(double p, double mu, double eta, double maxTime) {
    Model model = Model.open(p, mu).withEta(eta);
    double truth = MasterEquation.meanTimeToHold(model.on(PAIR), 40);
    List<EscapeResult> results =
        Repeats.of(
            Simulation.of(PAIR, model),
            100,
            one -> one.escape(Escape.direct().withMaxTime(maxTime)));
    assertThat(count(results, result -> covers(result, truth) || !result.warnings().isEmpty()))
        .isGreaterThanOrEqualTo(90);
  }

  @Test
  void aLongWaitIsRarelyWarnedOf() {
    Simulation simulation =
        Simulation.of(PAIR, Model.open(0.12, 0.3).withEta(0.9).withThreshold(6));
    List<EscapeResult> results =
        Repeats.of(simulation, 100, one -> one.escape(Escape.direct().withMaxTime(8000)));
    assertThat(results).allMatch(result -> ((EscapeResult.Direct) result.finest()).censored() > 0);
    assertThat(count(results, result -> !result.warnings().isEmpty())).isLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.2})
  void aFillingTimeHasNoNucleationRate(double p) {
    EscapeResult result =
        Simulation.of(GraphSource.lattice(8), Model.open(p, 0.2))
            .withSeed(1)
            .withReplicas(256)
            .escape(Escape.direct());
    assertThat(result.finest().rate().mean()).isNaN();
    assertThat(((EscapeResult.Direct) result.finest()).exponentialTail()).isNaN();
    assertThat(result.warnings()).singleElement().asString().contains("no free phase");
  }

  private static boolean covers(EscapeResult result, double truth) {
    return result.lifetime().lower() <= truth && truth <= result.lifetime().upper();
  }

  private static long count(List<EscapeResult> results, Predicate<EscapeResult> test) {
    return results.stream().filter(test).count();
  }
}
