package gridlock.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.Theory;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A run that has not settled says so, and one that has is left in peace. */
class SettlingTest {
  private static final int LEAVES = 10;
  private static final double MU = 0.35;
  private static final Graph STAR =
      Graph.of(IntStream.range(0, 2 * LEAVES).map(end -> end % 2 == 0 ? 0 : 1 + end / 2).toArray());

  /** The engine's own checks, which do not know the exact answer. */
  @ParameterizedTest
  @CsvSource({
    "0.97, 1000, 1000",
    "0.97, 3000, 3000",
    "0.97, 8000, 1000",
    "0.9, 200, 500",
    "0.99, 5000, 5000"
  })
  void aBusyHubIsRightOrWarnedOf(double load, double warmup, double time) {
    List<RunResult> runs = Repeats.of(star(load), 100, one -> one.run(warmup, time));
    long good =
        runs.stream()
            .filter(run -> isRight(run, load) || run.details().neededWarmup().isPresent())
            .count();
    assertThat(good).isGreaterThanOrEqualTo(90);
  }

  @Test
  void anAutomaticWarmupIsLongEnough() {
    List<RunResult> runs =
        Repeats.of(star(0.95).withReplicas(64).withAutoWarmup(), 30, one -> one.run(100, 1000));
    // At 95%, fewer than 24 of 30 come up less than once in 1000 times.
    assertThat(runs.stream().filter(run -> isRight(run, 0.95)).count()).isGreaterThanOrEqualTo(24);
    assertThat(runs).allMatch(run -> run.warmup() >= 5000);
  }

  @Test
  void theDistanceFromAnExactSolutionIsNamed() {
    RunResult run = star(0.97).withSeed(1).run(1000, 1000);
    assertThat(Theory.discrepancy(STAR, starModel(0.97), run))
        .get()
        .asString()
        .contains("node 0", "32.33", "--warmup");
    assertThat(run.warnings()).singleElement().asString().contains("give a --warmup of at least");
  }

  static Stream<Arguments> settled() {
    Graph scaleFree = GraphSource.scaleFree(60, 2.7, 2, 12).draw(1, 0);
    Graph lattice = GraphSource.lattice(4).draw(1, 0);
    return Stream.of(
        Arguments.of(STAR, starModel(0.9), 8000, 256),
        Arguments.of(STAR, starModel(0.7), 1000, 32),
        Arguments.of(lattice, Model.open(0.12, 0.2).withEta(0.5), 1000, 256),
        Arguments.of(lattice, Model.open(0.4, 0.3).withEta(0.8), 1000, 64),
        Arguments.of(lattice, Model.conserved(3), 1000, 256),
        Arguments.of(scaleFree, Model.open(0.03, 0.15).withBias(-0.5), 1000, 128),
        Arguments.of(ExactChecks.longPath(), ExactChecks.sourceAndSink(0.02), 3000, 256));
  }

  @ParameterizedTest
  @MethodSource("settled")
  void aSettledRunIsRarelyWarnedOf(Graph graph, Model model, double warmup, int replicas) {
    List<RunResult> runs =
        Repeats.of(
            Simulation.of(graph, model).withReplicas(replicas), 100, one -> one.run(warmup, 1000));
    List<RunResult> warned =
        runs.stream()
            .filter(
                run ->
                    !run.warnings().isEmpty() || Theory.discrepancy(graph, model, run).isPresent())
            .toList();
    assertThat(warned.size()).isLessThan(5);
  }

  /** Below and above p = mu every node of a lattice is free, or grows; a conserved queue cannot. */
  @ParameterizedTest
  @CsvSource({"0.193, 0.2, 0", "0.23, 0.2, 1", "0.43, 0.45, 0", "0.52, 0.45, 1", "0, 0, 0"})
  void congestedNodesAreThoseWhoseMeanGrows(double p, double mu, double share) {
    Model model = p == 0 ? Model.conserved(30) : Model.open(p, mu);
    RunResult run = Simulation.of(GraphSource.lattice(6), model).withSeed(1).run(30_000, 1000);
    assertThat(run.congested().mean()).isCloseTo(share, within(0.03));
    assertThat(run.jammed().mean()).isEqualTo(share);
    assertThat(run.warnings()).noneMatch(warning -> warning.contains("two phases"));
  }

  @Test
  void replicasThatJamOneByOneAreTwoPhases() {
    RunResult run =
        Simulation.of(GraphSource.lattice(6), Model.open(0.156, 0.2).withEta(0.9))
            .withSeed(1)
            .run(5000, 1000);
    assertThat(run.jammed().mean()).isBetween(0.05, 0.95);
    assertThat(run.warnings()).singleElement().asString().contains("two phases");
  }

  /** On a ring a particle hops 1 / mu times, and waits 1 / (1 - p / mu) before each hop. */
  @Test
  void theSojournTimeIsLittles() {
    Simulation simulation =
        Simulation.of(GraphSource.regular(10, 2), Model.open(0.2, MU))
            .withSeed(1)
            .withReplicas(2048);
    Estimate time = simulation.run(500, 500).details().sojournTime();
    assertThat(time.mean()).isCloseTo(1 / (MU - 0.2), within(3.5 * time.stderr()));
    assertThat(
            Simulation.of(STAR, starModel(1.5))
                .withSeed(1)
                .run(500, 500)
                .details()
                .sojournTime()
                .mean())
        .isNaN();
  }

  private static Simulation star(double load) {
    return Simulation.of(STAR, starModel(load));
  }

  /** The hub sends what it creates, and what is left of all that the leaves send. */
  private static Model starModel(double load) {
    return Model.open(load * (1 - (1 - MU) * (1 - MU)) / (1 + LEAVES * (1 - MU)), MU);
  }

  private static boolean isRight(RunResult run, double load) {
    Estimate hub = run.nodes().getFirst().length();
    return Math.abs(hub.mean() - load / (1 - load)) <= 2 * hub.stderr();
  }
}
