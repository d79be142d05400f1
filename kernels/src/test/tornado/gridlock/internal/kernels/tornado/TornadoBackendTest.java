package gridlock.internal.kernels.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Cases;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.LaneBatch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceContract;
import gridlock.internal.kernels.device.DeviceLayout;
import gridlock.internal.kernels.device.Devices;
import gridlock.internal.kernels.device.SelfCheck;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.scalar.ScalarBackend;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** Runs the layouts that a GPU gets, with many rows to a lane, on whatever device there is. */
class TornadoBackendTest extends DeviceContract {
  private final List<TornadoSession> sessions = new ArrayList<>();

  @Override
  protected Device device() {
    return Devices.find().getFirst();
  }

  @ParameterizedTest
  @CsvSource({"0, 48000", "0, 0", "1, 48000", "1, 0"})
  void theOtherSchemesEqualTheScalarBackEnd(int scheme, int localBytes) {
    Backend backend = backend(64, localBytes);
    Program program = Cases.programs(Cases.random(scheme + localBytes, 300), 1).get(scheme);
    try (Batch batch = backend.open(program, backend.width(program, 37))) {
      assertThatCode(() -> SelfCheck.require(batch, program, 37, 20, "the device"))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void lanesStopAtTheirOwnGoals() {
    Program program = new PairwiseProgram(Cases.ring(100, 0.3, 0.2, 5, 0.5), 1);
    Goal goal = new Goal(2, false, -1, 150, 1000, 40, 2);
    try (LaneBatch batch = Cases.started(backend(64, 48_000), program, 9)) {
      Set<Long> ends = new HashSet<>();
      long[] scores = new long[batch.width()];
      long[] last = new long[batch.width()];
      for (int round = 0; round < 20; round++) {
        batch.pursue(goal, 100, scores);
        for (int lane = 0; lane < scores.length; lane++) {
          if (last[lane] == 0 && goal.reached(scores[lane], batch.step(lane))) {
            last[lane] = scores[lane];
            batch.release(lane);
          }
        }
      }
      for (int lane = 0; lane < scores.length; lane++) {
        try (LaneBatch scalar = Cases.started(new ScalarBackend(), program, 9)) {
          scalar.assign(0, lane, 0);
          scalar.pursue(goal, 100, scores);
          assertThat(List.of(batch.step(lane), last[lane]))
              .isEqualTo(List.of(scalar.step(0), scores[0]));
          ends.add(scalar.step(0));
        }
      }
      assertThat(ends).hasSizeGreaterThan(1);
    }
  }

  @Test
  void oneCompilationServesAllRates() {
    Backend backend = counting(TornadoSession.LAUNCHES_PER_PLAN);
    for (double p : new double[] {0, 0.1, 0.9}) {
      Program program = new PairwiseProgram(Cases.ring(100, p, 0.2, 5, p), 1);
      try (Batch batch = backend.open(program, backend.width(program, 64))) {
        SelfCheck.require(batch, program, 5, 10, "the device");
      }
    }
    assertThat(compilations()).isEqualTo(1);
  }

  @Test
  void aRenewedPlanLosesNothing() {
    Backend backend = counting(7);
    Program program = new PairwiseProgram(Cases.ring(100, 0.3, 0.2, 5, 0.5), 1);
    try (Batch batch = backend.open(program, backend.width(program, 64))) {
      SelfCheck.require(batch, program, 5, 50, "the device");
    }
    assertThat(compilations()).isGreaterThan(1);
  }

  @Test
  void aPairwiseQueueNeverWrapsSilently() {
    Program program = new PairwiseProgram(Cases.ring(100, 1, 0, 5, 1), 1);
    try (LaneBatch batch = Cases.started(backend(64, 48_000), program, 1)) {
      batch.setQueue(1, 3, Integer.MAX_VALUE - 5);
      assertThatThrownBy(() -> batch.advance(1000)).isInstanceOf(QueueOverflowException.class);
    }
  }

  private int compilations() {
    return sessions.stream().mapToInt(TornadoSession::compilations).sum();
  }

  private Backend counting(int launchesPerPlan) {
    TornadoDevice device = TornadoFinder.runtime().getDefaultDevice();
    Device.Driver driver =
        (layout, nodes) -> {
          sessions.add(new TornadoSession(device, layout, nodes, launchesPerPlan));
          return sessions.getLast();
        };
    return new Device("tornado", "0:0", new Device.Properties("it", true, 1, 1, 1, 1), driver)
        .unchecked(new DeviceLayout.Limits(4, 32, 64, 48_000, 1L << 28), Assertions::fail);
  }
}
