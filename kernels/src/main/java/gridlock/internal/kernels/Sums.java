package gridlock.internal.kernels;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * What a {@link Batch} sums over one measurement of its first lanes. It hands out sums by node and
 * group, and totals by replica, but no value for each node of each replica.
 */
public interface Sums {
  /**
   * What to sum.
   *
   * @param replicas how many of the first lanes
   * @param classOf by node, the class whose queues are summed for each replica
   * @param longQueues by node, the length above which a queue counts as long
   * @param samples how many samples will be taken
   * @param latticeSide 0 unless the nodes are a square lattice's, row by row
   * @param blocks whether {@link Sums#markBlocks} will be called
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Request(
      int replicas,
      int[] classOf,
      int classes,
      double[] longQueues,
      long samples,
      int latticeSide,
      boolean blocks) {}

  /**
   * Each replica's totals. The replica is the last index.
   *
   * @param queues by class, the sum over its nodes and the samples
   * @param gains by class, the particles at the end less those at the start
   * @param histogram how many sampled queues fell in each of the {@link QueueBins}, as far as any
   *     did
   * @param full how many sampled queues were full
   * @param grewLong the nodes whose gain and whose mean queue are both long
   * @param endedLong the nodes whose last queue is full and long
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Totals(
      long[][] queues,
      long[][] gains,
      long[][] histogram,
      long[] full,
      long[] grewLong,
      long[] endedLong) {}

  /** Takes the sums of a node's value over some replicas: one group, or independent ones. */
  interface ByNode {
    /** The sum of the values' squares has 128 bits. */
    void add(int node, int replicas, long sum, long squaresHigh, long squaresLow);
  }

  /** Takes a node's counts over the samples of all replicas. */
  interface Occupancy {
    /** The sum of the queue's squares has 128 bits. */
    void add(int node, long empty, long full, long squaresHigh, long squaresLow);
  }

  /** Ends the warm-up: gains count from here. */
  void start();

  /** Advances {@code stride} steps and samples, {@code count} times. */
  void observe(int count, int stride);

  /**
   * Hands over the counts that belong to no one group, and brings the other sums up to date. Call
   * it once: after the last sample, and before {@link #save} or {@link #finish}.
   */
  void occupancy(Occupancy sink);

  /** Ends the measurement with each node's sum over the samples, and its gain. */
  Totals finish(ByNode queues, ByNode gains);

  /** By replica, the {@link LatticePairs} of the present queues. */
  long[][] latticePairs();

  /**
   * Marks the end of that many blocks of time in the first group.
   *
   * @param sink after a pair of blocks, takes each queue's gain in the second less that in the
   *     first
   * @return the same by class and replica; no class unless a pair has ended
   */
  long[][] markBlocks(long count, ByNode sink);

  /** Writes the state and the sums of the group in those lanes, alike on every back end. */
  void save(int from, int to, LongConsumer out);

  /** Reads what {@link #save} wrote. Call {@link #start} first if the warm-up had ended. */
  void restore(int from, int to, LongSupplier in);
}
