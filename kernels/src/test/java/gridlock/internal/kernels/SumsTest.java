package gridlock.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import gridlock.internal.kernels.vector.VectorBackend;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A batch's sums against plain ones over its queues, also when it moves to another back end. */
class SumsTest {
  private static final int SAMPLES = 6;
  private static final int STRIDE = 3;

  @Property(seed = "1", tries = 12)
  void equalThoseOfTheQueuesAcrossASave(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int nodes) {
    SplittableRandom random = new SplittableRandom(seed);
    // Long queues, whose sums of squares need more than 64 bits.
    int[] first =
        random.ints(nodes, 0, 3).map(kind -> new int[] {0, 9, 2_000_000_000}[kind]).toArray();
    int[] classes = random.ints(nodes, 0, 2).toArray();
    for (Program program : Cases.programs(Cases.random(seed, nodes), 1)) {
      int lanes = random.nextInt(program.groupSize()) + 1;
      Sums.Request request =
          new Sums.Request(lanes, classes, 2, new double[nodes], SAMPLES, 0, false);
      Queue<Long> saved = new ArrayDeque<>();
      try (Batch before = started(new VectorBackend(), program, lanes, 0);
          Batch after = started(new ScalarBackend(), program, lanes, 2 * STRIDE);
          Batch plain = started(new ScalarBackend(), program, lanes, 0)) {
        BigInteger[][] found = zeros(nodes);
        Sums.Occupancy occupancy =
            (node, empty, _, high, low) -> {
              add(found, node, 0, BigInteger.valueOf(empty));
              add(found, node, 1, wide(high, low));
            };
        before.setQueues(0, lanes, first);
        Sums early = before.measure(request);
        early.start();
        early.observe(2, STRIDE);
        early.occupancy(occupancy);
        early.save(0, lanes, saved::add);

        Sums late = after.measure(request);
        late.start();
        late.restore(0, lanes, saved::remove);
        assertThat(saved).isEmpty();
        late.observe(SAMPLES - 2, STRIDE);
        late.occupancy(occupancy);
        Sums.Totals totals =
            late.finish(
                (node, _, _, high, low) -> add(found, node, 2, wide(high, low)),
                (node, _, sum, _, _) -> add(found, node, 3, BigInteger.valueOf(sum)));

        long[][] byClass = new long[2][lanes];
        plain.setQueues(0, lanes, first);
        assertThat(found).isEqualTo(plainSums(plain, first, classes, byClass));
        assertThat(totals.queues()).isEqualTo(byClass);
      }
    }
  }

  @Property(seed = "2", tries = 10)
  void blocksPairsAndTheHistogramFollowTheQueues(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 32) int lanes) {
    int side = 4;
    int nodes = side * side;
    Program program = new SharedClockProgram(Cases.random(seed, nodes), 1);
    try (Batch batch = started(new VectorBackend(), program, lanes, 0)) {
      Sums sums =
          batch.measure(
              new Sums.Request(lanes, new int[nodes], 1, new double[nodes], 2, side, true));
      sums.start();
      sums.markBlocks(0, (_, _, _, _, _) -> {});
      // From empty queues, the second block's gain less the first's is the last queue less twice
      // the middle one.
      int[][][] queues = new int[2][lanes][nodes];
      long[] squares = new long[nodes];
      long[][] byClass = {};
      for (int block = 0; block < 2; block++) {
        sums.observe(1, STRIDE);
        byClass = sums.markBlocks(block + 1, (node, _, _, _, low) -> squares[node] += low);
        for (int lane = 0; lane < lanes; lane++) {
          batch.copyQueues(lane, queues[block][lane]);
        }
      }
      sums.occupancy((_, _, _, _, _) -> {});
      long[][] histogram = sums.finish((_, _, _, _, _) -> {}, (_, _, _, _, _) -> {}).histogram();
      long[][] pairs = sums.latticePairs();
      for (int lane = 0; lane < lanes; lane++) {
        for (int node = 0; node < nodes; node++) {
          int[] last = queues[1][lane];
          long difference = last[node] - 2L * queues[0][lane][node];
          squares[node] -= difference * difference;
          byClass[0][lane] -= difference;
          histogram[QueueBins.of(queues[0][lane][node])][lane]--;
          histogram[QueueBins.of(last[node])][lane]--;
          pairs[lane][2] -=
              last[node]
                  * (last[(node + side) % nodes] + last[node / side * side + (node + 1) % side]);
        }
        assertThat(pairs[lane][2]).as("the products of neighbours").isZero();
      }
      assertThat(squares).containsOnly(0);
      assertThat(byClass[0]).containsOnly(0);
      assertThat(Arrays.stream(histogram).flatMapToLong(Arrays::stream)).containsOnly(0L);
    }
  }

  /** By node: empty samples, squared queues, squared sums over the samples, and gains. */
  private static BigInteger[][] plainSums(
      Batch batch, int[] first, int[] classes, long[][] byClass) {
    BigInteger[][] expected = zeros(first.length);
    long[][] sums = new long[byClass[0].length][first.length];
    int[] queues = new int[first.length];
    for (int sample = 1; sample <= SAMPLES; sample++) {
      batch.advance(STRIDE);
      for (int lane = 0; lane < sums.length; lane++) {
        batch.copyQueues(lane, queues);
        for (int node = 0; node < queues.length; node++) {
          sums[lane][node] += queues[node];
          byClass[classes[node]][lane] += queues[node];
          add(expected, node, 0, queues[node] == 0 ? BigInteger.ONE : BigInteger.ZERO);
          add(expected, node, 1, BigInteger.valueOf(queues[node]).pow(2));
          if (sample == SAMPLES) {
            add(expected, node, 2, BigInteger.valueOf(sums[lane][node]).pow(2));
            add(expected, node, 3, BigInteger.valueOf(queues[node] - first[node]));
          }
        }
      }
    }
    return expected;
  }

  private static Batch started(Backend backend, Program program, int lanes, long step) {
    Batch batch = backend.open(program, backend.width(program, lanes));
    batch.use(program, new RandomKey(5, 0));
    batch.start(IntStream.range(0, lanes).toArray(), step);
    return batch;
  }

  private static BigInteger[][] zeros(int nodes) {
    return Stream.generate(() -> Collections.nCopies(4, BigInteger.ZERO).toArray(BigInteger[]::new))
        .limit(nodes)
        .toArray(BigInteger[][]::new);
  }

  private static void add(BigInteger[][] sums, int node, int which, BigInteger value) {
    sums[node][which] = sums[node][which].add(value);
  }

  private static BigInteger wide(long high, long low) {
    return BigInteger.valueOf(high).shiftLeft(64).add(new BigInteger(Long.toUnsignedString(low)));
  }
}
