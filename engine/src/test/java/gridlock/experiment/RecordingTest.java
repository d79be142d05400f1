package gridlock.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.BadInputException;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A recording shows the very replicas that were measured. */
class RecordingTest {
  private static final int NODES = 30;
  private static final Simulation SIMULATION =
      Simulation.of(
              GraphSource.erdosRenyi(NODES, 4), Model.open(0.3, 0.3).withEta(0.7).withThreshold(4))
          .withSeed(1)
          .withReplicas(40);

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void aRunsFramesAreItsSeries(Scheme scheme) {
    RunResult run = SIMULATION.withScheme(scheme).withRecording(40, 10).run(100, 100);
    Recording recording = run.details().recording().orElseThrow();
    assertThat(recording.frames()).isEqualTo(run.series().size());
    for (int frame = 0; frame < recording.frames(); frame++) {
      int at = frame;
      assertThat(recording.time(0, frame)).isEqualTo(run.series().get(frame).time());
      assertThat(
              IntStream.range(0, 40)
                  .mapToDouble(replica -> density(recording, replica, at))
                  .average()
                  .orElseThrow())
          .isCloseTo(run.series().get(frame).density().mean(), within(1e-9));
    }
    List<ReplicaResult> replicas = run.details().replicas();
    assertThat(replicas.stream().mapToDouble(ReplicaResult::density).average().orElseThrow())
        .isCloseTo(run.density().mean(), within(1e-9));
    for (ReplicaResult one : replicas) {
      assertThat(one.rho())
          .isCloseTo(
              (density(recording, one.replica(), 100) - density(recording, one.replica(), 50))
                  / (0.3 * 100),
              within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void anEscapesFramesLeadUpToEachReplicasEnd(Scheme scheme) {
    EscapeResult result =
        SIMULATION.withScheme(scheme).withDt(0.5).withRecording(3, 10).escape(Escape.direct());
    Recording recording = result.details().recording().orElseThrow();
    int last = recording.frames() - 1;
    for (EscapeResult.Replica one :
        ((EscapeResult.Direct) result.finest()).replicas().subList(0, 3)) {
      assertThat(recording.time(one.replica(), last))
          .isCloseTo(one.time(), within(result.finest().dt()));
      assertThat(density(recording, one.replica(), last)).isBetween(7.0, 9.0);
      assertThat(density(recording, one.replica(), 0)).isLessThan(4);
    }
  }

  /** Both totals have 3 replicas on a clock, and the first leaves its last group unfilled. */
  @Test
  void anExtendedEscapeRecordsItsNewReplicasOnTheirOwnClocks(@TempDir Path folder) {
    Simulation simulation = SIMULATION.withDt(0.125);
    try (Checkpoints checkpoints = Checkpoints.create(folder, 0)) {
      simulation.withReplicas(19).withCheckpoints(checkpoints).escape(Escape.direct());
    }
    try (Checkpoints checkpoints = Checkpoints.extend(folder, 0)) {
      Simulation more = simulation.withReplicas(24).withRecording(24, 10);
      EscapeResult result = more.withCheckpoints(checkpoints).escape(Escape.direct());
      Recording recording = result.details().recording().orElseThrow();
      int last = recording.frames() - 1;
      for (int replica = 0; replica < 24; replica++) {
        // A step creates about one particle, so the last frame is within a few of the level.
        assertThat(NODES * density(recording, replica, last))
            .isCloseTo(NODES * result.level(), within(6.0));
      }
    }
  }

  @Test
  void theSizeCostsFramesAndThenRefuses() {
    Recording small =
        SIMULATION.withRecording(10, 0.02).run(100, 100).details().recording().orElseThrow();
    assertThat(4 * small.frames() * small.replicas() * small.nodes()).isBetween(10_000, 20_000);
    assertThat(small.time(0, small.frames() - 1)).isEqualTo(200);
    assertThatThrownBy(() -> SIMULATION.withRecording(10, 0.001).run(100, 100))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--record-size");
  }

  private static double density(Recording recording, int replica, int frame) {
    return (double) IntStream.of(recording.queues(replica, frame)).sum() / NODES;
  }
}
