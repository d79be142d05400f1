package gridlock.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.experiment.Recording;
import gridlock.experiment.Scheme;
import gridlock.graph.GraphSource;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.recording.Recorder;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Shard;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import gridlock.model.Model;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.DoubleAdder;
import org.junit.jupiter.api.Test;

class WorkerTest {
  private static final int STEPS = 50;

  @Test
  void aRecordingEndsEvenIfACheckpointIsAlwaysDue() {
    assertThat(record(true)).isEqualTo(record(false));
  }

  private static Recording record(boolean paused) {
    Plan plan =
        new Plan(
            GraphSource.lattice(3),
            Model.open(0.3, 0.2),
            1,
            1,
            1,
            Scheme.PAIRWISE,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Shard.WHOLE,
            Plan.groupsOf(1),
            Settings.NONE,
            false);
    Compiled compiled = Compiled.of(plan.model().on(plan.source().draw(1, 0)), plan.scheme(), 1);
    long[][] steps = {{0, STEPS / 2, STEPS}};
    Recorder recorder = new Recorder(plan, compiled, new RandomKey(1, 0), steps, null);
    TaskSource<?> source = recorder;
    try (Worker worker = new Worker(new ScalarBackend(), 1, () -> paused, new DoubleAdder())) {
      for (int turn = 0; turn < STEPS; turn++) {
        source.work(worker);
      }
    }
    assertThat(source.isFinished()).isTrue();
    return recorder.recording();
  }
}
