package gridlock.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
  private static final Model OPEN = Model.open(0.12, 0.2).withEta(0.5);

  @Property(seed = "1", tries = 20)
  void resultsDoNotDependOnTheHardware(
      @ForAll long seed,
      @ForAll Scheme scheme,
      @ForAll("models") Model model,
      @ForAll @IntRange(min = 3, max = 70) int replicas,
      @ForAll @IntRange(min = 1, max = 3) int graphs) {
    Simulation simulation =
        Simulation.of(GraphSource.erdosRenyi(40, 3), model)
            .withSeed(seed)
            .withScheme(scheme)
            .withReplicas(replicas)
            .withGraphs(graphs);
    assertThat(simulation.withHardware(Hardware.vector().withThreads(3)).run(7, 31.5))
        .isEqualTo(simulation.withHardware(Hardware.scalar().withThreads(1)).run(7, 31.5));
  }

  @Provide
  Arbitrary<Model> models() {
    NodeParameters own =
        NodeParameters.NONE
            .with(NodeParameter.RATE, Map.of("3", 2.5))
            .with(NodeParameter.THRESHOLD, Map.of("4", 1.0));
    return Arbitraries.of(
        OPEN,
        OPEN.withP(0.9).withNodeParameters(own),
        OPEN.withBias(-1),
        Model.conserved(100),
        Model.road(3, 2, 4));
  }

  /** The reference is the C baseline's, on the same lattice: 1.4879 ± 0.0005. */
  @ParameterizedTest
  @CsvSource({"SHARED_CLOCK, 0", "EXACT, 0", "PAIRWISE, 0.01"})
  void theLatticeHasTheBaselinesDensity(Scheme scheme, double accuracy) {
    RunResult run =
        Simulation.of(GraphSource.lattice(16), OPEN).withSeed(1).withScheme(scheme).run(1000, 2000);
    assertThat(run.density().mean())
        .isCloseTo(
            1.4879, within(accuracy * 1.4879 + 4 * Math.hypot(0.0005, run.density().stderr())));
    assertThat(run.warnings()).isEmpty();
    // What is created is absorbed.
    assertThat(run.flux().mean()).isCloseTo(0.12 / 0.2, within(4 * run.flux().stderr()));
  }

  @Test
  void thePartsOfAResultAgree() {
    RunResult run =
        Simulation.of(GraphSource.scaleFree(200, 2.5, 1, 30), OPEN)
            .withSeed(2)
            .withReplicas(40)
            .run(100, 200);
    double density = run.density().mean();
    assertThat(
            run.nodes().stream().mapToDouble(node -> node.length().mean()).average().orElseThrow())
        .isCloseTo(density, within(1e-9));
    assertThat(
            run.degrees().stream()
                    .mapToDouble(one -> one.nodes() * one.queues().growth().mean())
                    .sum()
                / 200
                / 0.12)
        .isCloseTo(run.rho().mean(), within(1e-9));
    assertThat(
            run.queues().stream()
                .filter(bin -> bin.shortest() >= 10)
                .mapToDouble(bin -> bin.probability().mean())
                .sum())
        .isCloseTo(run.full().mean(), within(1e-9));
    assertThat(run.queues().getFirst().probability().mean())
        .isCloseTo(run.empty().mean(), within(1e-12));
    assertThat(run.velocity().mean()).isCloseTo(run.flux().mean() / density, within(1e-12));
    assertThat(run.series().getLast().time()).isEqualTo(300);
  }

  /** Without rejection the lattice's queues are independent and geometric. */
  @ParameterizedTest
  @CsvSource({"SHARED_CLOCK", "EXACT"})
  void freeQueuesAreUncorrelatedWithTheGeometricVariance(Scheme scheme) {
    RunResult run =
        Simulation.of(GraphSource.lattice(12), Model.open(0.1, 0.5))
            .withSeed(3)
            .withScheme(scheme)
            .withReplicas(1024)
            .run(100, 100);
    assertThat(run.variance().mean()).isCloseTo(0.25 * 1.25, within(4 * run.variance().stderr()));
    assertThat(run.correlation()).hasSize(7).first().isEqualTo(new Estimate(1, 0));
    assertThat(run.correlation().subList(1, 7))
        .allSatisfy(value -> assertThat(Math.abs(value.mean())).isLessThan(4 * value.stderr()));
  }

  /** With a fixed total, all pairs of like nodes share the correlation -1 / (N - 1). */
  @Test
  void conservationCorrelatesQueues() {
    Estimate neighbours =
        Simulation.of(GraphSource.lattice(3), Model.conserved(2))
            .withSeed(3)
            .withReplicas(4096)
            .run(200, 1)
            .correlation()
            .get(1);
    assertThat(neighbours.mean()).isCloseTo(-1.0 / 8, within(4 * neighbours.stderr()));
    assertThat(neighbours.stderr()).isLessThan(0.01);
  }

  @Test
  void errorsComeFromBetweenTheGraphs() {
    Simulation simulation =
        Simulation.of(GraphSource.scaleFree(100, 2.5, 2, 30), OPEN).withSeed(4).withReplicas(512);
    assertThat(simulation.withGraphs(16).run(100, 100).rho().stderr())
        .isGreaterThan(3 * simulation.run(100, 100).rho().stderr());
  }

  @Test
  void aRunThatStillDriftsSaysSoAndACongestedOneDoesNot() {
    assertThat(Simulation.of(GraphSource.lattice(16), OPEN).withSeed(5).run(0, 100).warnings())
        .singleElement()
        .asString()
        .contains("drifting");
    assertThat(
            Simulation.of(GraphSource.lattice(16), OPEN.withP(0.4))
                .withSeed(5)
                .run(200, 300)
                .warnings())
        .isEmpty();
  }

  @Test
  void anInvalidStepNamesTheLargestValidOne() {
    assertThatThrownBy(
            () ->
                Simulation.of(GraphSource.lattice(4), Model.road(1, 4, 5))
                    .withScheme(Scheme.PAIRWISE)
                    .withDt(0.3)
                    .run(1, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("largest valid dt is 0.25");
  }

  @Test
  void pairwiseWarnsWhereItsErrorCanBeLarge() {
    Simulation path =
        Simulation.of(Graph.of(0, 1, 1, 2), Model.open(0.05, 0.5))
            .withSeed(1)
            .withScheme(Scheme.PAIRWISE);
    assertThat(path.run(200, 200).warnings())
        .singleElement()
        .asString()
        .contains("single nodes", "shared-clock");
    assertThat(path.withDt(0.05).run(200, 200).warnings()).isEmpty();
  }

  @Property(seed = "2", tries = 30)
  void theDefaultStepKeepsBothTimes(
      @ForAll @IntRange(max = 300) int warmup, @ForAll @IntRange(min = 1, max = 3000) int time) {
    RunResult run =
        Simulation.of(Graph.of(0, 1), OPEN).withSeed(1).withReplicas(2).run(warmup, time);
    assertThat(run.time()).isCloseTo(time, withinPercentage(1e-9));
    assertThat(run.warmup()).isCloseTo(warmup, within(Math.max(0.01 * warmup, 0.5)));
  }

  @Test
  void unlikeWorkersShareOneJob() {
    Simulation simulation =
        Simulation.of(GraphSource.lattice(8), OPEN).withSeed(6).withReplicas(150);
    Hardware mixed = new Hardware(_ -> List.of(new VectorBackend(), new ScalarBackend()));
    assertThat(simulation.withHardware(mixed).run(50, 50)).isEqualTo(simulation.run(50, 50));
  }

  @Test
  void aShardWithNoGroupHasEveryKeyAndNoValue() {
    Simulation oneGroup =
        Simulation.of(GraphSource.lattice(4), Model.open(0.1, 0.2)).withReplicas(32).withSeed(1);
    Map<String, Estimate> whole = oneGroup.run(1, 1).details().observables();
    assertThat(oneGroup.withShard(1, 2).run(1, 1).details().observables())
        .containsOnlyKeys(whole.keySet())
        .allSatisfy((_, value) -> assertThat(value).isEqualTo(Estimate.NONE));
  }
}
