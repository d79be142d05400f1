package gridlock.internal.kernels.device;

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
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What each device back end must do with a shared clock, in a GPU's layouts and a CPU's, on
 * whatever device there is. Each layout costs a compilation, so the tests share a few.
 */
public abstract class DeviceContract {
  private static final int LOCAL = 48_000;

  protected abstract Device device();

  /** Any warning would be of a layout that failed, and was replaced by a smaller one. */
  protected final Backend backend(int threads, int localBytes) {
    return device()
        .unchecked(new DeviceLayout.Limits(4, 32, threads, localBytes, 1L << 28), Assertions::fail);
  }

  /** Steps run from a few ticks to several windows of them. */
  @ParameterizedTest
  @CsvSource({"512, 48000, 300, 3", "512, 0, 300, 1", "128, 48000, 25, 3", "1, 48000, 25, 3"})
  void equalsTheScalarBackEnd(int threads, int localBytes, int nodes, int servers) {
    Backend backend = backend(threads, localBytes);
    SplittableRandom random = new SplittableRandom(threads + localBytes);
    for (double ticks : new double[] {3, 150, 5000}) {
      Program program = withTicks(random(random, nodes, servers), ticks);
      int lanes = random.nextInt(33, 100);
      try (Batch batch = backend.open(program, backend.width(program, lanes))) {
        assertThatCode(() -> SelfCheck.require(batch, program, lanes, 3, "the device"))
            .doesNotThrowAnyException();
      }
    }
  }

  /** Six groups, so that queues come to the host one group at a time, and also all at once. */
  @ParameterizedTest
  @CsvSource({"512, 0, 300, 1, 1", "128, 48000, 25, 3, 3", "1, 48000, 25, 3, 1"})
  void groupsStopAndRefillOnTheirOwnClocks(
      int threads, int localBytes, int nodes, int servers, int stride) {
    Rates rates = random(new SplittableRandom(threads), nodes, servers);
    Arrays.setAll(rates.creation(), node -> rates.creation()[node] + 1.1);
    Program program = withTicks(rates, 200);
    Goal goal = new Goal(2, true, -1, Goal.JAMMED, 400, Long.MAX_VALUE, stride);
    List<List<Object>> found;
    try (Batch batch = backend(threads, localBytes).open(program, 6 * 32)) {
      found = escapes((LaneBatch) batch, program, goal, 0);
    }
    for (int group = 0; group < found.size(); group++) {
      try (Batch scalar = program.openScalar()) {
        assertThat(found.get(group))
            .isEqualTo(escapes((LaneBatch) scalar, program, goal, group).getFirst());
      }
    }
  }

  @Test
  void aQueueNeverWrapsSilently() {
    Program program = new SharedClockProgram(Cases.ring(300, 5, 0, 5, 1), 1);
    try (LaneBatch batch = Cases.started(backend(512, 0), program, 1)) {
      batch.setQueue(1, 3, Integer.MAX_VALUE - 5);
      assertThatThrownBy(() -> batch.advance(100)).isInstanceOf(QueueOverflowException.class);
    }
  }

  @Test
  void anIdleGroupBooksNothingAndHoldsNoOtherBack() {
    Program program = withTicks(random(new SplittableRandom(5), 25, 3), 100);
    try (LaneBatch batch = Cases.started(backend(128, LOCAL), program, 1)) {
      batch.advance(5);
      long[] hops = new long[batch.width()];
      batch.takeHops(hops);
      IntStream.range(0, 32).forEach(batch::release);
      batch.advance(5);
      batch.takeHops(hops);
      assertThat(Arrays.copyOf(hops, 32)).containsOnly(0);
      assertThat(Arrays.stream(hops).sum()).isPositive();
      assertThat(batch.step(32)).isEqualTo(10);
    }
  }

  /**
   * By group, all that is seen of its first 50 escapes. A lane starts again with a few particles.
   */
  private static List<List<Object>> escapes(
      LaneBatch batch, Program program, Goal goal, int firstGroup) {
    int wanted = 50;
    batch.use(program, new RandomKey(7, 1));
    batch.start(IntStream.range(0, batch.width()).map(lane -> 32 * firstGroup + lane).toArray(), 0);
    List<List<Object>> seen = new ArrayList<>();
    IntStream.range(0, batch.width() / 32).forEach(_ -> seen.add(new ArrayList<>()));
    long[] scores = new long[batch.width()];
    long[] hops = new long[batch.width()];
    long[] allHops = new long[batch.width()];
    while (seen.stream().anyMatch(group -> group.size() < wanted)) {
      batch.pursue(goal, 1000, scores);
      batch.takeHops(hops);
      for (int lane = 0; lane < batch.width(); lane++) {
        allHops[lane] += hops[lane];
        if (scores[lane] == Goal.JAMMED) {
          int own = lane;
          List<Integer> queues =
              IntStream.range(0, program.nodes()).mapToObj(node -> batch.queue(node, own)).toList();
          seen.get(lane / 32)
              .add(
                  List.of(
                      lane % 32, batch.step(lane), batch.crossing(lane), allHops[lane], queues));
          batch.assign(lane, lane, 0);
          batch.setQueue(2, lane, lane % 32);
        }
      }
    }
    return seen.stream().map(group -> group.subList(0, wanted)).toList();
  }

  private static Rates random(SplittableRandom random, int nodes, int servers) {
    Rates rates = Cases.random(random.nextLong(), nodes);
    return rates.servers() == servers ? rates : random(random, nodes, servers);
  }

  private static Program withTicks(Rates rates, double ticks) {
    return new SharedClockProgram(rates, ticks / (double) new SharedClockProgram(rates, 1).work());
  }
}
