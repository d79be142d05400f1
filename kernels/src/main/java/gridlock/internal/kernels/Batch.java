package gridlock.internal.kernels;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.RandomSequence;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Replicas that advance in lock-step, one to a lane. A batch keeps their state and their {@link
 * Sums} in whatever layout suits it. Used by one thread at a time.
 *
 * <p>The methods that advance throw {@link QueueOverflowException} rather than let a queue wrap.
 */
public interface Batch extends AutoCloseable {
  /** Tick number {@code tick}, from 1, of the {@code ticks} in a step. */
  record Crossing(int tick, int ticks) {
    /** The share of the step that was left. Tick times are uniform order statistics. */
    public double shareLeft(RandomSequence random) {
      double after = random.nextGamma(ticks - tick + 1);
      return after / (after + random.nextGamma(tick));
    }
  }

  int width();

  /** Switches to other rates on the same graph, scheme and thresholds, and keeps the queues. */
  void use(Program program, RandomKey key);

  /** Gives the lane to a replica at that step of its stream, with empty queues. */
  void assign(int lane, int replica, long step);

  /**
   * Where replicas share a clock, puts this lane's group at that step of the clock with that
   * number. The clock and the place in the group then address a lane's stream, and its own step
   * only counts.
   */
  default void setClock(int lane, int clock, long step) {}

  /** Gives the first lanes to those replicas. A group's clock has its first replica's number. */
  default void start(int[] replicas, long step) {
    for (int lane = replicas.length - 1; lane >= 0; lane--) {
      assign(lane, replicas[lane], step);
      setClock(lane, replicas[lane], step);
    }
  }

  /** Makes the lane idle: its state means nothing, and it is neither sampled nor watched. */
  void release(int lane);

  long step(int lane);

  /** Copies one lane's queues, by node. Slow in some layouts, so no measurement uses it. */
  void copyQueues(int lane, int[] queues);

  /** Gives the lanes from {@code from} up to {@code to} those queues, by node. */
  void setQueues(int from, int to, int[] queues);

  /**
   * Shortens the queues of the first lanes: a full one to at most its node's entry of {@code
   * whenFull}, and any other to at most {@code otherwise}.
   */
  void limitQueues(int lanes, int[] whenFull, int otherwise);

  /** The node's particles in the first lanes together. */
  long sumQueues(int lanes, int node);

  /** Writes a lane's state, alike on every back end. */
  void saveReplica(int lane, LongConsumer out);

  /** Reads what {@link #saveReplica} wrote. Call after {@link #assign}. */
  void restoreReplica(int lane, LongSupplier in);

  void advance(long steps);

  /** Begins the sums of a measurement, in place of any earlier ones. */
  Sums measure(Sums.Request request);

  /** Each lane's accepted hops since the last call. */
  void takeHops(long[] hops);

  /** Each lane's particles. */
  void count(long[] particles);

  /**
   * Advances for at most {@code checks} strides, and may return sooner once a lane has reached the
   * goal. No lane goes past it, and a group stops with its first lane to get there. Writes the
   * lanes' scores.
   */
  void pursue(Goal goal, int checks, long[] scores);

  /**
   * After {@link #pursue} has brought a lane to the goal's level: the tick at which it got there
   * and stopped. Empty if the level is seen only at checks.
   */
  default Optional<Crossing> crossing(int lane) {
    return Optional.empty();
  }

  @Override
  void close();
}
