package gridlock.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepTest {
  private static final Model MODEL = Model.open(0.1, 0.2).withEta(0.9);

  @Test
  void theLoopIsFreeGoingUpAndJammedComingDown() {
    Sweep sweep = Sweep.over(Sweep.Parameter.P, 0.3, 0.1, 0.2).withHysteresis();
    List<SweepPoint> points =
        Simulation.of(GraphSource.regular(1000, 4), MODEL)
            .withSeed(1)
            .withReplicas(64)
            .sweep(sweep, 500, 500);
    assertThat(points)
        .extracting(point -> point.model().p())
        .containsExactly(0.1, 0.2, 0.3, 0.3, 0.2, 0.1);
    RunResult up = points.getFirst().result();
    assertThat(up.rho().mean()).isCloseTo(0, within(4 * up.rho().stderr()));
    assertThat(up.jammed().mean()).isZero();
    for (SweepPoint point : points.subList(3, 6)) {
      RunResult down = point.result();
      assertThat(down.rho().mean())
          .isCloseTo(1 - 0.1 * 0.2 / point.model().p(), within(4 * down.rho().stderr()));
      assertThat(down.jammed().mean()).isOne();
      assertThat(down.congested().mean()).isGreaterThan(0.9);
    }
  }

  @Test
  void aGridHandsOverEachPoint() {
    List<SweepPoint> heard = new ArrayList<>();
    Sweep sweep = Sweep.over(Sweep.Parameter.P, 0.1, 0.2).and(Sweep.Parameter.ETA, 0, 1);
    List<SweepPoint> points =
        Simulation.of(GraphSource.lattice(4), MODEL).withSeed(1).sweep(sweep, 5, 5, heard::add);
    assertThat(points)
        .extracting(point -> point.model().p() + " " + point.model().eta())
        .containsExactly("0.1 0.0", "0.2 0.0", "0.1 1.0", "0.2 1.0");
    assertThat(heard).containsExactlyInAnyOrderElementsOf(points);
  }

  /**
   * Without rejection, a node of a regular graph is a queue of c servers at the load p / (mu r).
   */
  @Test
  void anyParameterAndTheSizeMakeAnAxis() {
    Sweep sweep =
        Sweep.over(Sweep.Parameter.MU, 0.3, 0.6)
            .and(Sweep.Parameter.RATE, 0.7, 2)
            .and(Sweep.Parameter.SERVERS, 1, 2)
            .on(List.of(GraphSource.lattice(3), GraphSource.lattice(5)))
            .withNodes();
    List<SweepPoint> points =
        Simulation.of(GraphSource.lattice(3), MODEL.withEta(0))
            .withSeed(1)
            .withReplicas(1024)
            .sweep(sweep, 300, 300);
    assertThat(points)
        .hasSize(16)
        .extracting(point -> point.result().nodes().size())
        .containsOnly(9, 25);
    for (SweepPoint point : points) {
      double load = 0.1 / (point.model().mu() * point.model().rate());
      Estimate density = point.result().density();
      assertThat(density.mean())
          .isCloseTo(
              point.model().servers() == 1 ? load / (1 - load) : load / (1 - load * load / 4),
              within(4.5 * density.stderr()));
    }
  }

  @Test
  void aLoopInDensityAddsAndRemovesParticles() {
    Sweep sweep = Sweep.over(Sweep.Parameter.DENSITY, 0.5, 150, 200).withHysteresis();
    List<SweepPoint> points =
        Simulation.of(GraphSource.lattice(4), Model.road(1, 2, 200))
            .withSeed(1)
            .withReplicas(5)
            .sweep(sweep, 5, 5);
    assertThat(points)
        .allSatisfy(
            point ->
                assertThat(point.result().density().mean())
                    .isCloseTo(point.model().density().orElseThrow(), within(1e-9)));
    assertThat(points.get(2).result().flux().mean()).isZero();
  }

  @Test
  void precisionAddsReplicasAsFarAsNeeded() {
    Simulation simulation =
        Simulation.of(GraphSource.lattice(6), MODEL)
            .withSeed(1)
            .withPrecision(0.005)
            .withReplicas(100_000);
    RunResult run = simulation.run(200, 100);
    assertThat(run.density().stderr() / run.density().mean()).isBetween(0.003, 0.005);
    assertThat(run)
        .isEqualTo(simulation.withHardware(Hardware.scalar().withThreads(3)).run(200, 100));
    assertThat(simulation.withReplicas(70).run(200, 100).warnings())
        .anyMatch(warning -> warning.contains("--precision"));
  }
}
