package gridlock.internal.kernels;

import gridlock.internal.kernels.random.RandomKey;

/**
 * Replicas that advance in lock-step, one to a lane. Used by one thread at a time.
 *
 * <p>The methods that advance throw {@link QueueOverflowException} rather than let a queue wrap.
 */
public interface Batch extends AutoCloseable {
  int width();

  /** Switches to other rates on the same graph, scheme and thresholds, and keeps the queues. */
  void use(Program program, RandomKey key);

  /** Gives the lane to a replica at that step of its stream, with empty queues. */
  void assign(int lane, int replica, long step);

  /** Makes the lane idle: its state means nothing, and it is neither sampled nor watched. */
  void release(int lane);

  long step(int lane);

  int queue(int node, int lane);

  void setQueue(int node, int lane, int length);

  void advance(long steps);

  /** Advances {@code stride} steps and samples, {@code count} times. See {@link #flush}. */
  void observe(int count, int stride, Samples samples);

  /** Adds what {@link #observe} still holds back. */
  void flush(Samples samples);

  /** Each lane's accepted hops since the last call. */
  void takeHops(long[] hops);

  /** Each lane's particles. */
  void count(long[] particles);

  /**
   * Advances for at most {@code checks} strides, and may return sooner once a lane has reached the
   * goal. No lane goes past it. Writes the lanes' scores.
   */
  void pursue(Goal goal, int checks, long[] scores);

  @Override
  void close();
}
