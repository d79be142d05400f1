package gridlock.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.device.SelfCheck;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import gridlock.internal.kernels.vector.VectorBackend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vector back end against the scalar one. The build runs this at each vector width. */
class TwinsTest {
  @Property(seed = "2", tries = 25)
  void agreeOnAnyProcess(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 150) int nodes,
      @ForAll @IntRange(min = 1, max = 32) int lanes) {
    Backend vector = new VectorBackend();
    for (Program program : Cases.programs(Cases.random(seed, nodes), 1)) {
      try (Batch batch = vector.open(program, vector.width(program, lanes))) {
        assertThatCode(() -> SelfCheck.require(batch, program, lanes, 25, "vector"))
            .doesNotThrowAnyException();
      }
    }
  }

  @Property(seed = "3", tries = 25)
  void agreeOnLikeNodes(
      @ForAll @DoubleRange(max = 1) double p,
      @ForAll @DoubleRange(max = 1) double mu,
      @ForAll @DoubleRange(max = 1) double eta) {
    Backend vector = new VectorBackend();
    for (Program program : Cases.programs(Cases.ring(300, p, mu, 6, eta), 1)) {
      try (Batch batch = vector.open(program, vector.width(program, 5))) {
        assertThatCode(() -> SelfCheck.require(batch, program, 5, 10, "vector"))
            .doesNotThrowAnyException();
      }
    }
  }

  /** Queues cross the threshold and the limits of a 16-bit lane, growing or draining. */
  @ParameterizedTest
  @CsvSource({
    "0.95, 0.1, 10, 0",
    "0.95, 0.1, 35000, 0",
    "0.01, 1, 10, 40000",
    "0.01, 1, 30000, 45000",
    "0.5, 0.5, 2000000000, 1999990000"
  })
  void agreeOnLongQueues(double p, double mu, int threshold, int start) {
    Rates rates = Cases.ring(3, p, mu, threshold, 0.3);
    assertAgreeOnLongQueues(new PairwiseProgram(rates, 1), 5000, start);
    assertAgreeOnLongQueues(new SharedClockProgram(rates, 5000), 1, start);
  }

  /** One step holds more of the hub's ticks than a lane has values. */
  @Test
  void agreeOnAHubThatTakesMostTicks() {
    Rates rates = Cases.ring(400, 0.001, 0.5, 10, 0.3);
    rates.creation()[0] = 4000;
    assertAgreeOnLongQueues(new SharedClockProgram(rates, 10), 1, 0);
  }

  /** Far from the level the vector batch counts the particles only now and then. */
  @Property(seed = "7", tries = 20)
  void agreeOnTheTickThatReachesALevel(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 200) int nodes,
      @ForAll @IntRange(min = 1, max = 3000) int level) {
    Rates rates = Cases.random(seed, nodes);
    Arrays.setAll(rates.creation(), node -> rates.creation()[node] + 1.1);
    Program program = new SharedClockProgram(rates, 9);
    Goal goal = new Goal(Goal.ALL_PARTICLES, false, -1, Goal.JAMMED, level, Long.MAX_VALUE, 1);
    List<List<Object>> seen = new ArrayList<>();
    for (Backend backend : List.of(new ScalarBackend(), new VectorBackend())) {
      List<Object> crossings = new ArrayList<>();
      try (LaneBatch batch = Cases.started(backend, program, seed)) {
        long[] scores = new long[batch.width()];
        long[] particles = new long[batch.width()];
        while (crossings.size() < 50) {
          batch.pursue(goal, 1000, scores);
          batch.count(particles);
          for (int lane = 0; lane < scores.length; lane++) {
            if (scores[lane] == Goal.JAMMED) {
              assertThat(particles[lane]).isEqualTo(level);
              crossings.add(
                  List.of(
                      lane,
                      batch.step(lane),
                      batch.crossing(lane).orElseThrow(),
                      batch.queue(1, lane)));
              batch.assign(lane, lane, 0);
            }
          }
        }
      }
      seen.add(crossings);
    }
    assertThat(seen.getLast()).isEqualTo(seen.getFirst());
  }

  private static void assertAgreeOnLongQueues(Program program, int steps, int start) {
    try (LaneBatch vector = Cases.started(new VectorBackend(), program, 3);
        LaneBatch scalar = Cases.started(new ScalarBackend(), program, 3)) {
      int longest = 0;
      for (int node = 0; node < 3; node++) {
        vector.setQueue(node, 0, start);
        scalar.setQueue(node, 0, start);
      }
      for (int part = 0; part < 12; part++) {
        vector.advance(steps);
        scalar.advance(steps);
        for (int node = 0; node < 3; node++) {
          assertThat(vector.queue(node, 0)).isEqualTo(scalar.queue(node, 0));
          longest = Math.max(longest, scalar.queue(node, 0));
        }
      }
      assertThat(longest).isGreaterThan(Short.MAX_VALUE);
    }
  }

  @Test
  void theSelfCheckRefusesABackEndThatIsSlightlyWrong() {
    Program right = new PairwiseProgram(Cases.ring(50, 0.3, 0.2, 5, 0.5), 1);
    Program wrong = new PairwiseProgram(Cases.ring(50, 0.3, 0.2, 6, 0.5), 1);
    Batch honest = new ScalarBackend().open(wrong, 1);
    Batch faulty =
        (Batch)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {LaneBatch.class},
                (_, method, args) ->
                    method.invoke(
                        honest,
                        method.getName().equals("use") ? new Object[] {wrong, args[1]} : args));
    assertThatThrownBy(() -> SelfCheck.require(faulty, right, 1, 5, "the device"))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("the device is refused");
  }
}
