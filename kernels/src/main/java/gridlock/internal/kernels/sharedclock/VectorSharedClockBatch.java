package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.CHUNK;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.vector.Lanes;
import gridlock.internal.kernels.vector.NarrowBatch;
import gridlock.internal.kernels.vector.NarrowQueues;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The shared-clock scheme for one group in 16-bit lanes. Narrow vectors take it in several parts.
 */
final class VectorSharedClockBatch extends NarrowBatch<SharedClockProgram> {
  /**
   * A node is rebalanced before it is expected to have had this many ticks. By Chernoff's bound it
   * has had twice as many, and so used up the guard, with a chance below 1e-600.
   */
  private static final int EXPECTED_TICKS = NarrowQueues.GUARD / 2;

  /** All nodes are rebalanced after this many ticks for each, and the hubs more often. */
  private static final int TICKS_PER_NODE = 128;

  private final GroupClock group = new GroupClock();
  private final VectorPicks picks = new VectorPicks();
  private final VectorTrials trials = new VectorTrials(queues.lanes, picks);
  private final long fullInterval = Math.max(EXPECTED_TICKS, (long) TICKS_PER_NODE * nodes);
  private int[] hubs = {};
  private long hubInterval;
  private long sinceHubs;
  private long sinceAll;
  private int sinceHops;

  /** No lane can get to the level within this many more ticks. */
  private long safeTicks;

  /** Whether ticks have run since the group's particles were counted. */
  private boolean stale;

  private VectorSharedClockBatch(SharedClockProgram program) {
    super(program, GROUP);
    findHubs();
    trials.warmUp(program.servers());
  }

  /** Its type keeps a JVM without the Vector API from loading this class to verify the caller. */
  static Batch of(SharedClockProgram program) {
    return new VectorSharedClockBatch(program);
  }

  @Override
  protected void programChanged() {
    rebalanceAll();
    findHubs();
  }

  @Override
  public void setClock(int lane, int number, long step) {
    group.set(number, step);
  }

  @Override
  public Optional<Crossing> crossing(int lane) {
    return group.crossing(lane);
  }

  @Override
  public void takeHops(long[] taken) {
    moveHops();
    super.takeHops(taken);
  }

  @Override
  protected void advanceTowards(long level, int steps) {
    group.level = level;
    safeTicks = 0;
    stale = true;
    advance(steps);
    group.level = Long.MAX_VALUE;
  }

  /** The guard is kept by ticks, not steps. */
  @Override
  protected void maintain() {}

  @Override
  protected void takeStep() {
    picks.startStep(key, program, group, active);
    int fewest = Integer.MAX_VALUE;
    int most = 0;
    for (int ticks : group.ticks) {
      fewest = Math.min(fewest, ticks);
      most = Math.max(most, ticks);
    }
    for (int start = 0; start < most; start += CHUNK) {
      int count = Math.min(CHUNK, most - start);
      keepInRange(count);
      runChunk(start, count, start + count > fewest);
    }
    group.step++;
  }

  private void runChunk(int start, int count, boolean uneven) {
    picks.fill(key, program, start, count);
    prefetch(picks.nodes, 0, 2 * count, 2);
    boolean watched = group.level != Long.MAX_VALUE && mayReachLevel(count);
    for (int lane = 0; (uneven || watched) && lane < GROUP; lane++) {
      trials.due[lane] = (short) Math.max(-CHUNK, Math.min(0, start - group.ticks[lane]));
    }
    for (int lane = 0; watched && lane < GROUP; lane++) {
      trials.excess[lane] = (short) Math.clamp(group.particles[lane] - group.level, -2 * CHUNK, 0);
      trials.taken[lane] = 0;
      group.particles[lane] -= trials.excess[lane];
    }
    for (int lane = 0; lane < GROUP; lane += Lanes.SHORT_COUNT) {
      trials.run(lane, count, program.servers(), uneven || watched, watched);
    }
    for (int lane = 0; watched && lane < GROUP; lane++) {
      group.particles[lane] += trials.excess[lane];
      group.crossed[lane] =
          trials.taken[lane] > 0 ? start + trials.taken[lane] : group.crossed[lane];
    }
  }

  /**
   * A tick adds at most one particle, so far from the level the particles need no following. Close
   * to it, counting them again and again would cost more.
   */
  private boolean mayReachLevel(int count) {
    if (safeTicks < count) {
      if (stale) {
        count(group.particles);
        stale = false;
      }
      long most = 0;
      for (int lane = 0; lane < GROUP; lane++) {
        most = Math.max(most, active[lane] ? group.particles[lane] : 0);
      }
      safeTicks = group.level - 1 - most;
      if (safeTicks < Math.max(count, nodes)) {
        safeTicks = 0;
        return true;
      }
    }
    safeTicks -= count;
    stale = true;
    return false;
  }

  private void keepInRange(int count) {
    if (sinceAll + count > fullInterval) {
      rebalanceAll();
    } else if (sinceHubs + count > hubInterval) {
      for (int hub : hubs) {
        queues.rebalance(hub);
      }
      sinceHubs = 0;
    }
    if (sinceHops + count > Short.MAX_VALUE) {
      moveHops();
    }
    sinceAll += count;
    sinceHubs += count;
    sinceHops += count;
  }

  private void rebalanceAll() {
    super.maintain();
    sinceAll = 0;
    sinceHubs = 0;
  }

  private void findHubs() {
    double[] shares = program.nodeShares();
    hubs =
        IntStream.range(0, nodes)
            .filter(node -> shares[node] * (double) fullInterval > EXPECTED_TICKS)
            .toArray();
    hubInterval = (long) (EXPECTED_TICKS / Arrays.stream(shares).max().orElseThrow());
  }

  private void moveHops() {
    for (int lane = 0; lane < GROUP; lane++) {
      hops[lane] += trials.hops[lane];
      trials.hops[lane] = 0;
    }
    sinceHops = 0;
  }
}
