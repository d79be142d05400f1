package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.LaneBatch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.QueueBins;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.UpdateScheme;
import gridlock.internal.kernels.random.RandomKey;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Holds a back end to the scalar one, since a driver may compile wrapping arithmetic its own way.
 */
public final class SelfCheck {
  private static final int WHEEL = 24;
  private static final int LANES = 40;
  private static final int STEPS = 30;

  /** Negative words in the key, and a step whose low word wraps. */
  private static final RandomKey KEY = new RandomKey(0x9E3779B9F4A7C159L, 3);

  private static final long FIRST_STEP = (1L << 32) - 2;

  private SelfCheck() {}

  /**
   * Runs a wheel with several servers, long enough to reach every branch of the scheme's rule.
   *
   * @throws DeviceException if the back end differs
   */
  static void requireWheel(Backend backend, UpdateScheme scheme) {
    // Where a step may be long, it holds several chunks of ticks.
    Program program = scheme.compile(wheel(), scheme.hasStepError() ? 0.3 : 4);
    try (Batch batch = backend.open(program, backend.width(program, LANES))) {
      require(batch, program, LANES, STEPS, backend.description());
    }
  }

  /** Puts at most that many lanes, spread over the batch, through each of its methods. */
  public static void require(Batch batch, Program program, int lanes, int steps, String device) {
    int count = Math.min(lanes, batch.width());
    int[] places = new int[count];
    Arrays.setAll(places, k -> (int) ((long) k * (batch.width() - 1) / Math.max(1, count - 1)));
    long[] found;
    try {
      found = exercise((LaneBatch) batch, program, places, places, steps);
    } catch (QueueOverflowException e) {
      // No queue here is long, so the batch has answered nonsense.
      throw refusal(device);
    }
    long[] expected = new long[found.length];
    int size = program.groupSize();
    for (int group : Arrays.stream(places).map(place -> place / size).distinct().toArray()) {
      int[] replicas = Arrays.stream(places).filter(place -> place / size == group).toArray();
      int[] scalarLanes = Arrays.stream(replicas).map(place -> place % size).toArray();
      try (LaneBatch scalar = (LaneBatch) program.openScalar()) {
        long[] own = exercise(scalar, program, scalarLanes, replicas, steps);
        Arrays.setAll(expected, at -> expected[at] + own[at]);
      }
    }
    if (!Arrays.equals(found, expected)) {
      throw refusal(device);
    }
  }

  private static DeviceException refusal(String device) {
    return new DeviceException(
        device
            + " is refused: a short batch on it differs from the scalar result, so its driver cannot be trusted");
  }

  /**
   * Sums of all that can be seen. They are linear, so those of single groups add up to a batch's.
   */
  private static long[] exercise(
      LaneBatch batch, Program program, int[] lanes, int[] replicas, int steps) {
    int width = batch.width();
    batch.use(program, KEY);
    for (int k = 0; k < lanes.length; k++) {
      batch.assign(lanes[k], replicas[k], FIRST_STEP);
      batch.setClock(lanes[k], replicas[k] / program.groupSize(), FIRST_STEP);
      for (int node = 0; node < program.nodes(); node++) {
        batch.setQueue(node, lanes[k], (node + replicas[k]) % 13 + (node == 1 ? 70_000 : 0));
      }
    }
    Samples samples = new Samples(program.nodes(), width);
    batch.advance(steps);
    batch.observe(2, steps, samples);
    batch.flush(samples);
    long[][] byLane = new long[3][width];
    batch.pursue(
        new Goal(4, true, -1, Goal.JAMMED, Long.MAX_VALUE, Long.MAX_VALUE, steps), 1, byLane[0]);
    batch.takeHops(byLane[1]);
    batch.count(byLane[2]);
    long[] sums = new long[11];
    for (int k = 0; k < lanes.length; k++) {
      long weight = weight(replicas[k]);
      for (int what = 0; what < byLane.length; what++) {
        sums[what] += weight * byLane[what][lanes[k]];
      }
      sums[3] += weight * (samples.fullByLane[lanes[k]] + batch.step(lanes[k]));
      for (int bin = 0; bin < QueueBins.COUNT; bin++) {
        sums[4] += weight * weight(bin) * samples.histogram[bin * width + lanes[k]];
      }
      for (int node = 0; node < program.nodes(); node++) {
        sums[5] += weight * weight(node) * batch.queue(node, lanes[k]);
        sums[6] += weight * weight(node) * samples.queues[node * width + lanes[k]];
      }
    }
    for (int node = 0; node < program.nodes(); node++) {
      sums[7] += weight(node) * samples.emptyByNode[node];
      sums[8] += weight(node) * samples.fullByNode[node];
      long squares = (samples.squaresHigh[node] << Samples.LOW_BITS) + samples.squaresLow[node];
      sums[9] += weight(node) * squares;
    }
    sums[10] = firstCrossings(batch, lanes, replicas);
    return sums;
  }

  /** A sum over one step from empty queues, with a level that most lanes get to within it. */
  private static long firstCrossings(LaneBatch batch, int[] lanes, int[] replicas) {
    for (int k = 0; k < lanes.length; k++) {
      batch.assign(lanes[k], replicas[k], 0);
    }
    long[] scores = new long[batch.width()];
    batch.pursue(
        new Goal(Goal.ALL_PARTICLES, false, -1, Goal.JAMMED, 3, Long.MAX_VALUE, 1), 1, scores);
    long sum = 0;
    for (int k = 0; k < lanes.length; k++) {
      long score = scores[lanes[k]];
      Optional<Batch.Crossing> crossing =
          score == Goal.JAMMED ? batch.crossing(lanes[k]) : Optional.empty();
      long instant = crossing.map(at -> weight(at.tick()) * at.ticks()).orElse(0L);
      sum += weight(replicas[k]) * (score + batch.queue(0, lanes[k]) + instant);
    }
    return sum;
  }

  /** Odd, and far from linear in the index, so that a particle in the wrong place shows. */
  private static long weight(int index) {
    long mixed = (index + 1) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 31)) | 1;
  }

  /** Node 0 is the hub, and the others form a ring. */
  private static Rates wheel() {
    int[] first = new int[WHEEL + 2];
    Arrays.setAll(first, node -> node == 0 ? 0 : WHEEL + 3 * (node - 1));
    IntStream rim =
        IntStream.rangeClosed(1, WHEEL)
            .flatMap(
                node -> IntStream.of(0, node % WHEEL + 1, (node + WHEEL - 2) % WHEEL + 1).sorted());
    int[] neighbour = IntStream.concat(IntStream.rangeClosed(1, WHEEL), rim).toArray();
    double[] routing = new double[neighbour.length];
    Arrays.setAll(routing, arc -> arc < WHEEL ? 1.0 / WHEEL : 1.0 / 3);
    int[] thresholds = IntStream.rangeClosed(0, WHEEL).map(node -> 2 + node % 7).toArray();
    return new Rates(
        first, neighbour, routing, all(0.4), all(1), all(0.15), all(0.7), thresholds, 3);
  }

  private static double[] all(double value) {
    return DoubleStream.generate(() -> value).limit(WHEEL + 1).toArray();
  }
}
