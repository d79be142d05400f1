package gridlock.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.experiment.Escape;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How often mean +/- 2 errors holds the truth where a group's replicas are most correlated. At
 * 95.4% and 600 repeats, the limits of 92 and 98% lie three standard deviations or more away.
 */
class CoverageTest {
  private static final int REPEATS = 600;
  private static final double P = 0.15;
  private static final Simulation PATH =
      Simulation.of(ExactChecks.longPath(), ExactChecks.sourceAndSink(P));

  /** Independent replicas, so many that their own error adds 3% at most to the variance. */
  private static final RunResult EXACT =
      PATH.withScheme(Scheme.EXACT).withSeed(0).withReplicas(240_000).run(200, 400);

  @ParameterizedTest
  @ValueSource(ints = {32, 256, 2048})
  void aCongestedPathFromASourceToASink(int replicas) {
    List<RunResult> runs = repeat(PATH, replicas, simulation -> simulation.run(200, 400));
    assertCovers("rho", runs.stream().map(RunResult::rho), EXACT.rho().mean());
    assertCovers("density", runs.stream().map(RunResult::density), EXACT.density().mean());
    assertCovers(
        "time",
        runs.stream().map(run -> run.series().get(50).density()),
        EXACT.series().get(50).density().mean());
    // With few groups these two borrow a correlation that is larger than their own.
    assertThat(coverage(runs.stream().map(RunResult::empty), EXACT.empty().mean()))
        .isGreaterThan(0.92);
    assertThat(coverage(runs.stream().map(RunResult::flux), EXACT.flux().mean()))
        .isGreaterThan(0.92);

    // As if the replicas were independent.
    Stream<Estimate> naive =
        runs.stream()
            .map(
                run ->
                    new Estimate(
                        run.rho().mean(),
                        run.rho().stderr()
                            / Math.sqrt(run.details().varianceRatio().orElseThrow())));
    assertThat(coverage(naive, EXACT.rho().mean())).isLessThan(0.85);
  }

  /** Once all queues are full, each grows at p - (1 - eta) mu. */
  @ParameterizedTest
  @ValueSource(ints = {32, 256, 2048})
  void oneNodesGrowthInAJam(int replicas) {
    Simulation jam =
        Simulation.of(GraphSource.lattice(3), Model.open(2, 0.3).withEta(0.5).withThreshold(2));
    assertCovers(
        "growth",
        repeat(jam, replicas, simulation -> simulation.run(20, 100).nodes().get(4).growth())
            .stream(),
        2 - 0.5 * 0.3);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 256, 2048})
  void aLifetime(int replicas) {
    Graph triangle = Graph.of(0, 1, 1, 2, 2, 0);
    Model model = Model.open(0.1, 0.2);
    assertCovers(
        "lifetime",
        lifetimes(Simulation.of(triangle, model), replicas, 3),
        MasterEquation.meanTimeToHold(model.on(triangle), 9));
  }

  /** A single source that fills a path, where the clock decides much of each replica's time. */
  @ParameterizedTest
  @ValueSource(ints = {32, 256, 2048})
  void aFillingTime(int replicas) {
    Model model =
        Model.open(0, 0)
            .withNodeParameters(NodeParameters.NONE.with(NodeParameter.P, Map.of("0", P)));
    assertCovers(
        "filling", lifetimes(Simulation.of(ExactChecks.longPath(), model), replicas, 5), 50 / P);
  }

  private static Stream<Estimate> lifetimes(Simulation simulation, int replicas, double level) {
    return repeat(
        simulation, replicas, one -> one.escape(Escape.direct().withLevel(level)).lifetime().time())
        .stream();
  }

  private static <T> List<T> repeat(
      Simulation simulation, int replicas, Function<Simulation, T> experiment) {
    return Repeats.of(simulation.withReplicas(replicas), REPEATS, experiment);
  }

  private static void assertCovers(String name, Stream<Estimate> estimates, double truth) {
    double share = coverage(estimates, truth);
    System.out.printf("%s is covered in %.1f%% of the repeats%n", name, 100 * share);
    assertThat(share).as(name).isBetween(0.92, 0.98);
  }

  private static double coverage(Stream<Estimate> estimates, double truth) {
    return (double)
            estimates.filter(one -> Math.abs(one.mean() - truth) <= 2 * one.stderr()).count()
        / REPEATS;
  }
}
