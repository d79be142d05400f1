package gridlock.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.experiment.Estimate;
import gridlock.experiment.Faults;
import gridlock.experiment.Hardware;
import gridlock.experiment.Monitor;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class ValidationTest {
  private static final Hardware VECTOR = Hardware.vector();

  @Test
  void theQuickSuitePasses() {
    ValidationResult validated =
        Validation.suite(SimulatorUnderTest.of(VECTOR, VECTOR, 1, true, Monitor.SILENT), _ -> {});
    assertThat(validated.checks()).hasSizeGreaterThan(30);
    assertThat(validated.failures()).isEmpty();
  }

  @Test
  void itCatchesARejectionRuleThatIsOffByOne() {
    assertThat(failures(VECTOR, model -> model.withThreshold(model.threshold() + 1)))
        .contains(
            "pairwise, conserved: canonical measure, chi^2/dof",
            "pairwise, road: replicas over capacity",
            "shared-clock, conserved: canonical measure, chi^2/dof",
            "shared-clock: master equation with rejection, chi^2/dof",
            "exact: master equation with rejection, chi^2/dof",
            "synchronous: one-step law, chi^2/dof");
  }

  @Test
  void itCatchesAHopRateThatIsTwoPercentOff() {
    assertThat(failures(VECTOR, model -> model.withRate(0.98)))
        .contains(
            "pairwise, road: canonical flux",
            "exact, road: canonical flux",
            "shared-clock, road: canonical flux",
            "shared-clock: source to sink, density");
  }

  @Test
  void itCatchesReplicasThatShareRandomNumbers() {
    assertThat(failures(Faults.sharedRandomNumbers(), UnaryOperator.identity()))
        .contains(
            "pairwise, conserved: independent replicas, chi^2/dof",
            "shared-clock, conserved: independent replicas, chi^2/dof");
  }

  @Test
  void intervalsCoverTheExactValueNineteenTimesInTwenty() {
    Model model = ExactChecks.CONSERVED;
    Prediction exact = Theory.canonical(ExactChecks.KITE, model);
    int seeds = 1000;
    double t = TDistribution.of(31).inverseSurvivalProbability(0.025);
    List<RunResult> runs =
        IntStream.range(0, seeds)
            .mapToObj(
                seed ->
                    Simulation.of(ExactChecks.KITE, model)
                        .withSeed(seed)
                        .withScheme(Scheme.PAIRWISE)
                        .withReplicas(32)
                        .run(200, 300))
            .toList();
    Map<Function<RunResult, Estimate>, Double> truths =
        Map.of(
            RunResult::flux,
            exact.flux(),
            RunResult::velocity,
            exact.velocity(),
            RunResult::empty,
            exact.empty(),
            run -> run.nodes().get(2).length(),
            exact.nodes().get(2).length().mean());
    truths.forEach(
        (value, truth) ->
            assertThat(
                    (double)
                        runs.stream()
                            .map(value)
                            .filter(found -> Math.abs(found.mean() - truth) < t * found.stderr())
                            .count())
                .isCloseTo(0.95 * seeds, within(4 * Math.sqrt(seeds * 0.95 * 0.05))));
  }

  @Test
  void aUsersCaseGetsTheTheoryThatFits() {
    Graph graph = GraphSource.regular(30, 4).draw(1, 0);
    SimulatorUnderTest simulator = SimulatorUnderTest.of(VECTOR, VECTOR, 1, false, Monitor.SILENT);
    Map.of(
            "canonical",
            Model.road(2, 2, 4),
            "jackson",
            Model.open(0.1, 0.4),
            "ensemble",
            Model.open(0.4, 0.2).withEta(0.5))
        .forEach(
            (theory, model) -> {
              ValidationResult validated =
                  Validation.own(
                      simulator,
                      graph,
                      model,
                      Scheme.PAIRWISE,
                      OptionalDouble.empty(),
                      64,
                      500,
                      500);
              assertThat(validated.checks()).anyMatch(check -> check.name().contains(theory));
              assertThat(validated.failures()).isEmpty();
            });
  }

  private static List<String> failures(Hardware hardware, UnaryOperator<Model> fault) {
    List<Check> checks =
        new ExactChecks(new SimulatorUnderTest(hardware, hardware, 1, 0.125, Monitor.SILENT, fault))
            .all().stream().flatMap(part -> part.get().stream()).toList();
    return new ValidationResult(checks, List.of()).failures().stream().map(Check::name).toList();
  }
}
