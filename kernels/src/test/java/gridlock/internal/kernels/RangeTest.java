package gridlock.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.pairwise.PairwiseRule;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import gridlock.internal.kernels.vector.VectorBackend;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels at the ends of their ranges. */
class RangeTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRateFarBelowALanesResolutionIsKept(boolean sharedClock) {
    Rates rates = Cases.ring(500, 1e-7, 0, 10, 0);
    Program program =
        sharedClock ? new SharedClockProgram(rates, 1) : new PairwiseProgram(rates, 1);
    try (LaneBatch batch = Cases.started(new VectorBackend(), program, 1)) {
      double expected = 200;
      batch.advance(Math.round(expected / 1e-7 / 500 / batch.width()));
      long[] particles = new long[batch.width()];
      batch.count(particles);
      assertThat((double) Arrays.stream(particles).sum())
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  @Property(seed = "3", tries = 200)
  void bandsKeepAllTheirBits(@ForAll @DoubleRange(min = -9, max = -1) double exponent) {
    double p = Math.pow(10, exponent);
    PairwiseProgram program = new PairwiseProgram(Cases.ring(4, p, 0.5, 10, 0), 0.5);
    int table = program.slots()[2];
    double creating =
        program.tables[table] * 0x1p-15 + program.tables[table + PairwiseRule.FINE] * 0x1p-42;
    assertThat(creating).isCloseTo(p / 4, within(0x1p-42));
    assertThat((NodeRule.last(p) + 1) * 0x1p-31).isCloseTo(p, within(0x1p-31));
  }

  @Test
  void aQueueNeverWrapsSilently() {
    for (Backend backend : List.of(new ScalarBackend(), new VectorBackend())) {
      for (Program program : Cases.programs(Cases.ring(3, 1, 0, 10, 1), 1)) {
        try (LaneBatch batch = Cases.started(backend, program, 1)) {
          batch.setQueue(1, 0, Integer.MAX_VALUE - 5);
          assertThatThrownBy(() -> batch.advance(1000)).isInstanceOf(QueueOverflowException.class);
        }
      }
    }
  }

  @Property(seed = "4", tries = 300)
  void binsCoverEveryLength(@ForAll @IntRange(min = 0) int queue) {
    int bin = QueueBins.of(queue);
    assertThat((long) queue).isBetween(QueueBins.shortest(bin), QueueBins.shortest(bin + 1) - 1);
    assertThat(bin).isLessThan(QueueBins.COUNT).isEqualTo(QueueBins.onHost(queue));
    assertThat(QueueBins.onHost(queue % 600)).isEqualTo(QueueBins.of(queue % 600));
  }

  @Property(seed = "5", tries = 50)
  void coloursAreMatchingsThatCoverTheEdges(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 300) int nodes) {
    Rates rates = Cases.random(seed, nodes);
    PairwiseProgram program = new PairwiseProgram(rates, 1);
    Set<Integer> visited = new HashSet<>();
    int[] starts = program.colourStarts;
    for (int colour = 0; colour + 1 < starts.length; colour++) {
      List<Integer> ends = new ArrayList<>();
      for (int at = starts[colour] * PairwiseProgram.SLOT;
          at < starts[colour + 1] * PairwiseProgram.SLOT;
          at += PairwiseProgram.EDGE) {
        int a = program.slots()[at];
        int b = program.slots()[at + 1];
        if (a < nodes) {
          ends.addAll(List.of(a, b));
          visited.addAll(List.of(rates.arc(a, b), rates.arc(b, a)));
        }
      }
      assertThat(ends).doesNotHaveDuplicates();
    }
    assertThat(visited).hasSize(rates.neighbour().length).doesNotContain(-1);
  }

  /** Vectors are objects until C2 has compiled their loop, so this waits for that. */
  @Test
  void steppingAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (Program program : Cases.programs(Cases.ring(1000, 0.12, 0.2, 10, 0.9), 1)) {
      try (LaneBatch batch = Cases.started(new VectorBackend(), program, 1)) {
        long allocated = -1;
        for (int attempt = 0; attempt < 2000 && allocated != 0; attempt++) {
          long before = threads.getCurrentThreadAllocatedBytes();
          batch.advance(256);
          allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
      }
    }
  }
}
