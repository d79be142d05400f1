package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.QueueBins;
import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.device.Launch;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * One thread's share of looking at the queues. Runs on devices.
 *
 * <p>The lane's queue at a node is {@code state[base + node * lanes]}.
 */
final class Observers {

  /** What a wrapped queue adds to the particles, so that no sum of sound queues makes up for it. */
  private static final long WRAPPED = -(1L << 54);

  private Observers() {}

  static long particles(int[] launch, int[] state, int base, int lanes, int row, int rows) {
    long sum = 0;
    int signs = 0;
    for (int node = row; node < launch[Launch.NODES]; node += rows) {
      int queue = state[base + node * lanes];
      sum += queue;
      signs |= queue;
    }
    return signs < 0 ? WRAPPED : sum;
  }

  static long score(
      int[] launch, int[] program, int[] state, int base, int lanes, int row, int rows) {
    int first = launch[Launch.FIRST];
    int thresholds = launch[Launch.THRESHOLDS];
    int depth = launch[Launch.DEPTH];
    int linked = launch[Launch.LINKED];
    long sum = 0;
    for (int node = row; node < launch[Launch.NODES]; node += rows) {
      int queue = state[base + node * lanes];
      int threshold = program[thresholds + node];
      sum += linked == 0 ? Goal.score(queue, threshold, depth) : 0;
      int end = linked * program[first + node + 1];
      for (int arc = program[first + node]; arc < end; arc++) {
        int other = program[launch[Launch.NEIGHBOUR] + arc];
        sum +=
            other < node
                ? Goal.linkScore(
                    queue,
                    threshold,
                    state[base + other * lanes],
                    program[thresholds + other],
                    depth)
                : 0;
      }
    }
    return sum;
  }

  /** Adds to the lane's own sums, which start at {@code sumBase}, and to its counts. */
  static void sampleLane(
      KernelContext context,
      int[] launch,
      int[] program,
      int[] state,
      int base,
      int lanes,
      int row,
      int rows,
      long[] sums,
      int sumBase,
      int[] counts,
      int countBase) {
    int full = 0;
    int empty = 0;
    for (int node = row; node < launch[Launch.NODES]; node += rows) {
      int queue = Math.max(0, state[base + node * lanes]);
      sums[sumBase + node * lanes] += queue;
      full += queue >= program[launch[Launch.THRESHOLDS] + node] ? 1 : 0;
      // Most queues are empty, and would all contend for one count.
      empty += queue == 0 ? 1 : 0;
      if (queue > 0) {
        context.atomicAdd(counts, countBase + QueueBins.of(queue), 1);
      }
    }
    context.atomicAdd(counts, countBase, empty);
    context.atomicAdd(counts, countBase + QueueBins.COUNT, full);
  }

  /** Adds to the sums over the group's lanes. Here a thread takes whole nodes. */
  static void sampleNodes(
      int[] launch,
      int[] program,
      int[] state,
      int groupBase,
      int lanes,
      int thread,
      int threads,
      int records,
      long[] sums,
      int pooled) {
    int nodes = launch[Launch.NODES];
    for (int node = thread; node < nodes; node += threads) {
      int threshold = program[launch[Launch.THRESHOLDS] + node];
      int empty = 0;
      int full = 0;
      long high = 0;
      long low = 0;
      for (int lane = 0; lane < lanes; lane++) {
        int live = Math.min(1, launch[records + lane * Launch.LANE + Launch.STATUS]);
        int queue = live * Math.max(0, state[groupBase + node * lanes + lane]);
        long square = (long) queue * queue;
        empty += queue == 0 ? live : 0;
        full += queue >= threshold ? 1 : 0;
        high += square >> Samples.LOW_BITS;
        low += square & Integer.MAX_VALUE;
      }
      sums[pooled + node] += empty;
      sums[pooled + nodes + node] += full;
      sums[pooled + 2 * nodes + node] += high;
      sums[pooled + 3 * nodes + node] += low;
    }
  }
}
