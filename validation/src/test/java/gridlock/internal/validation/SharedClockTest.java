package gridlock.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.experiment.Escape;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphFile;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default scheme against exact answers, with no allowance for bias. */
class SharedClockTest {
  private static final Path NETWORKS = Path.of(System.getProperty("gridlock.networks"));
  private static final Graph TRIANGLE = Graph.of(0, 1, 1, 2, 2, 0);

  @Test
  void aPathFromASourceToASinkIsJacksons() {
    assertJackson(ExactChecks.longPath(), ExactChecks.sourceAndSink(0.04), 3000, 8192);
  }

  @Test
  void abileneWithOneSinkIsJacksons() {
    Graph graph = real("Abilene.graphml");
    assertJackson(
        graph,
        Model.open(0.008, 0)
            .withNodeParameters(
                NodeParameters.NONE.with(NodeParameter.MU, Map.of(graph.name(0), 1.0))),
        4000,
        8192);
  }

  @Test
  void aRouterMapIsJacksons() {
    assertJackson(real("tech-routers-rf.mtx"), Model.open(0.012, 0.2), 600, 2048);
  }

  @Test
  void severalServersAndBiasAreJacksons() {
    assertJackson(
        GraphSource.erdosRenyi(60, 4).draw(1, 0),
        Model.open(0.3, 0.6).withServers(7).withRate(0.3).withBias(0.7),
        300,
        4096);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.2, 0.1", "0.25, 0.45, 0.8"})
  void aCongestedScaleFreeGraphIsTheExactSchemes(double p, double mu, double eta) {
    Simulation simulation =
        Simulation.of(
                GraphSource.scaleFree(200, 2.7, 2, 30),
                Model.open(p, mu).withEta(eta).withThreshold(6))
            .withSeed(1);
    RunResult shared = simulation.withReplicas(4096).run(200, 400);
    RunResult exact = simulation.withScheme(Scheme.EXACT).withReplicas(1024).run(200, 400);
    assertThat(exact.rho().mean()).isGreaterThan(0.05);
    List<Function<RunResult, Estimate>> values =
        new ArrayList<>(
            List.of(
                RunResult::rho,
                RunResult::density,
                RunResult::flux,
                RunResult::full,
                RunResult::empty));
    for (int node : IntStream.range(0, 200).toArray()) {
      values.add(run -> run.nodes().get(node).length());
      values.add(run -> run.nodes().get(node).growth());
    }
    for (Function<RunResult, Estimate> value : values) {
      assertThat(value.apply(shared).mean())
          .isCloseTo(
              value.apply(exact).mean(),
              within(
                  limit(127, values.size())
                      * Math.hypot(value.apply(shared).stderr(), value.apply(exact).stderr())));
    }
  }

  /**
   * A step of 5,000 holds most whole lifetimes, so this also tests the time of a tick within it.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 5000})
  void firstPassageTimesAreTheMasterEquations(double dt) {
    Model model = Model.open(0.1, 0.2);
    Estimate time =
        Simulation.of(TRIANGLE, model)
            .withSeed(1)
            .withDt(dt)
            .withReplicas(65_536)
            .escape(Escape.direct().withLevel(3))
            .lifetime()
            .time();
    assertThat(time.mean())
        .isCloseTo(
            MasterEquation.meanTimeToHold(model.on(TRIANGLE), 9),
            within(limit(127, 1) * time.stderr()));
  }

  /** With nothing absorbed, the third particle comes after a gamma-distributed time. */
  @Test
  void theSurvivalCurveHasTheExactLaw() {
    EscapeResult result =
        Simulation.of(TRIANGLE, Model.open(0.5, 0))
            .withSeed(1)
            .withReplicas(65_536)
            .escape(Escape.direct().withLevel(1));
    List<EscapeResult.Survival> curve = ((EscapeResult.Direct) result.finest()).survival();
    for (int decile = 1; decile < 10; decile++) {
      EscapeResult.Survival point = curve.get(curve.size() * decile / 10);
      assertThat(point.fraction().mean())
          .isCloseTo(
              GammaDistribution.of(3, 1 / 1.5).survivalProbability(point.time()),
              within(limit(127, 9) * point.fraction().stderr()));
    }
  }

  /** All queues rise together at first, but not because they share a clock. */
  @Test
  void theFirstRiseDoesNotWidenTheErrorOfOneGroup() {
    Simulation simulation =
        Simulation.of(GraphSource.regular(1000, 4), Model.open(0.14, 0.2))
            .withSeed(1)
            .withReplicas(32);
    // Independent geometric queues at a load of 0.7. A spread of 32 values is good to 13%.
    double independent = Math.sqrt(0.7 / (0.3 * 0.3) / 1000 / 32);
    assertThat(simulation.run(0, 2000).series().getLast().density().stderr())
        .isBetween(0.5 * independent, 2 * independent);
  }

  private static void assertJackson(Graph graph, Model model, double warmup, int replicas) {
    Prediction exact = Theory.jackson(graph, model);
    RunResult run =
        Simulation.of(graph, model).withSeed(1).withReplicas(replicas).run(warmup, 2000);
    double limit = limit(replicas / 32 - 1, graph.nodes() + 1);
    assertThat(run.density().mean())
        .isCloseTo(exact.density(), within(limit * run.density().stderr()));
    for (int node = 0; node < graph.nodes(); node++) {
      Estimate found = run.nodes().get(node).length();
      assertThat(found.mean())
          .as("node %d", node)
          .isCloseTo(
              exact.nodes().get(node).length().mean(), within(limit * found.stderr() + 1e-12));
    }
  }

  /** The errors that any of that many results exceeds once in 1000 runs. */
  private static double limit(int freedom, int results) {
    return TDistribution.of(freedom).inverseSurvivalProbability(1e-3 / 2 / results);
  }

  private static Graph real(String name) {
    assumeTrue(Files.exists(NETWORKS.resolve(name)), "no real networks");
    return GraphFile.at(NETWORKS.resolve(name)).read();
  }
}
