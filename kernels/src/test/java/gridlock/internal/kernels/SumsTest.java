package gridlock.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import java.math.BigInteger;
import java.util.ArrayDeque;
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
