package gridlock.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridlock.experiment.Escape;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The solvers and the simulator against the master equation of tiny graphs. */
class MasterEquationTest {
  @Property(seed = "1", tries = 30)
  void theCanonicalSolverIsExact(
      @ForAll @IntRange(min = 1, max = 5) int particles,
      @ForAll @IntRange(min = 1, max = 3) int servers,
      @ForAll @IntRange(min = 2, max = 3) int threshold,
      @ForAll @DoubleRange(max = 1) double eta,
      @ForAll @DoubleRange(min = -1, max = 1) double bias) {
    Graph graph = Graph.of(0, 1, 0, 2, 1, 2, 2, 3);
    Model model =
        Model.conserved(particles / 4.0)
            .withServers(servers)
            .withThreshold(threshold)
            .withEta(eta)
            .withBias(bias)
            .withNodeParameters(NodeParameters.NONE.with(NodeParameter.RATE, Map.of("3", 0.6)));
    MasterEquation equation = new MasterEquation(model.on(graph), particles);
    double[] law = ExactDistributions.canonical(model.on(graph), equation.space);
    double[] change = new double[law.length];
    double hops = 0;
    for (MasterEquation.Move move : equation.moves) {
      double flow = law[move.from()] * move.rate();
      change[move.from()] -= flow;
      change[move.to()] += flow;
      hops += flow;
    }
    assertThat(Arrays.stream(change).map(Math::abs).max().orElseThrow()).isLessThan(1e-14);
    Prediction solved = Theory.canonical(graph, model);
    assertThat(solved.flux()).isCloseTo(hops / 4, within(1e-11));
    for (int node = 0; node < 4; node++) {
      int at = node;
      double mean =
          IntStream.range(0, law.length)
              .mapToDouble(state -> law[state] * equation.space.queues(state)[at])
              .sum();
      assertThat(solved.nodes().get(node).length().mean()).isCloseTo(mean, within(1e-11));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void conservedModelsMatchNodeByNodeAtTheLargestStep(boolean road) {
    Graph graph = GraphSource.scaleFree(20, 2, 1, 8).draw(3, 0);
    Model model = road ? Model.road(2, 3, 4) : Model.conserved(1.5).withEta(0.5).withThreshold(2);
    RunResult run =
        Simulation.of(graph, model)
            .withSeed(1)
            .withScheme(Scheme.PAIRWISE)
            .withDt(1.0 / model.servers())
            .withReplicas(1024)
            .run(3000, 2000);
    Prediction exact = Theory.canonical(graph, model);
    double limit = TDistribution.of(1023).inverseSurvivalProbability(1e-3 / 2 / graph.nodes());
    for (int node = 0; node < graph.nodes(); node++) {
      Estimate found = run.nodes().get(node).length();
      assertThat(found.mean())
          .isCloseTo(exact.nodes().get(node).length().mean(), within(limit * found.stderr()));
    }
  }

  @Test
  void theSweptFundamentalDiagramIsTheExactOne() {
    Graph graph = GraphSource.lattice(6).draw(0, 0);
    List<SweepPoint> points =
        Simulation.of(graph, Model.road(1, 2, 10))
            .withSeed(1)
            .withReplicas(128)
            .sweep(Sweep.over(Sweep.Parameter.DENSITY, 0.5, 2, 5, 8, 9.5), 500, 300);
    assertThat(points)
        .hasSize(5)
        .allSatisfy(
            point ->
                assertThat(point.result().flux().mean())
                    .isCloseTo(
                        Theory.canonical(graph, point.model()).flux(),
                        within(4 * point.result().flux().stderr())));
  }

  @Test
  void splittingReachesALifetimeAboveABillion() {
    Graph pair = Graph.of(0, 1);
    Model model = Model.open(0.04, 0.2).withEta(0.9);
    double exact = MasterEquation.meanTimeToHold(model.on(pair), 40);
    assertThat(exact).isGreaterThan(1e9);
    Estimate time =
        Simulation.of(pair, model)
            .withSeed(1)
            .withReplicas(2048)
            .escape(Escape.splitting())
            .lifetime()
            .time();

    assertThat(time.mean()).isCloseTo(exact, withinPercentage(15));
  }
}
