package gridlock.internal.kernels.cpu;

import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.LaneBatch;
import gridlock.internal.kernels.LaneSums;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.Sums;
import gridlock.internal.kernels.random.RandomKey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The base of all CPU batches: which replica each lane holds, and the loops that step, sample and
 * check goals.
 */
public abstract class CpuBatch<P extends Program> implements LaneBatch {
  /** The most steps between two calls of {@link #maintain}. */
  protected static final int MAINTENANCE_STEPS = 64;

  /** Nodes past the graph's own, for a rule that needs somewhere to do nothing. They stay empty. */
  public static final int SPARE_NODES = 2;

  protected final int width;
  protected final int nodes;
  protected final int[] thresholds;
  protected final int[] replicas;
  protected final boolean[] active;
  protected final long[] hops;
  protected P program;
  protected RandomKey key = new RandomKey(0, 0);

  /** Steps since the batch was opened; a lane's own step is this plus its offset. */
  protected long clock;

  private final long[] offsets;
  private final long[] totals;

  /** The edges, once a goal has needed them. */
  private int[] ends = {};

  private @Nullable LaneSums sums;

  protected CpuBatch(P program, int width) {
    this.width = width;
    this.program = program;
    nodes = program.nodes();
    thresholds = program.thresholds();
    replicas = new int[width];
    active = new boolean[width];
    hops = new long[width];
    offsets = new long[width];
    totals = new long[width];
  }

  /** Called once {@link #program} is another one. */
  protected void programChanged() {}

  /** Advances every lane by one step; the clock moves afterwards. */
  protected abstract void takeStep();

  /** Keeps the queues from wrapping unseen. */
  protected abstract void maintain();

  protected abstract void sample(Samples samples);

  protected abstract void empty(int lane);

  /** The two sums of scores that a {@link Goal} describes. */
  protected abstract void overNodes(int depth, long[] scores);

  protected abstract void overEdges(int[] ends, int depth, long[] scores);

  @Override
  public final int width() {
    return width;
  }

  @Override
  public final int[] thresholds() {
    return thresholds;
  }

  @Override
  public final Sums measure(Sums.Request request) {
    sums = new LaneSums(this, program.groupSize(), request, sums);
    return sums;
  }

  @Override
  @SuppressWarnings("unchecked") // A batch is only given programs of its own scheme.
  public final void use(Program next, RandomKey newKey) {
    key = newKey;
    if (!next.equals(program)) {
      program = (P) next;
      programChanged();
    }
  }

  @Override
  public void assign(int lane, int replica, long step) {
    replicas[lane] = replica;
    offsets[lane] = step - clock;
    active[lane] = true;
    empty(lane);
  }

  @Override
  public void release(int lane) {
    active[lane] = false;
  }

  @Override
  public final long step(int lane) {
    return clock + offsets[lane];
  }

  @Override
  public final void advance(long steps) {
    for (long k = 0; k < steps; k++) {
      takeStep();
      if (++clock % MAINTENANCE_STEPS == 0) {
        maintain();
      }
    }
  }

  @Override
  public final void observe(int count, int stride, Samples samples) {
    for (int k = 0; k < count; k++) {
      advance(stride);
      sample(samples);
    }
  }

  @Override
  public void takeHops(long[] taken) {
    System.arraycopy(hops, 0, taken, 0, width);
    Arrays.fill(hops, 0);
  }

  @Override
  public final void pursue(Goal goal, int checks, long[] scores) {
    boolean reached = false;
    for (int k = 0; k < checks && !reached; k++) {
      advanceTowards(goal.level(), goal.stride());
      score(goal, scores);
      for (int lane = 0; lane < width; lane++) {
        reached |= active[lane] && goal.reached(scores[lane], step(lane));
      }
    }
  }

  /** A scheme that follows each lane's particles stops the lane at that many. */
  protected void advanceTowards(long level, int steps) {
    advance(steps);
  }

  @Override
  public final void count(long[] particles) {
    overNodes(Goal.ALL_PARTICLES, particles);
  }

  private void score(Goal goal, long[] scores) {
    count(totals);
    if (goal.linked()) {
      ends = ends.length > 0 ? ends : program.edgeEnds();
      overEdges(ends, goal.depth(), scores);
    } else if (goal.depth() == Goal.ALL_PARTICLES) {
      System.arraycopy(totals, 0, scores, 0, width);
    } else {
      overNodes(goal.depth(), scores);
    }
    for (int lane = 0; lane < width; lane++) {
      scores[lane] = totals[lane] >= goal.level() ? Goal.JAMMED : scores[lane];
    }
  }

  /** Passes a queue that has not wrapped; one that has is negative for a very long time. */
  public static int checked(int queue) {
    if (queue < 0) {
      throw new QueueOverflowException();
    }
    return queue;
  }
}
