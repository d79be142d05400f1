package gridlock.internal.recording;

import gridlock.experiment.Recording;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Job;
import gridlock.internal.work.Plan;
import gridlock.internal.work.SavedReplica;
import gridlock.internal.work.Settings;
import gridlock.internal.work.UnstoredProtocol;
import gridlock.internal.work.Worker;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Records the first replicas by running them again. Their streams are addressed, so the histories
 * are the same; no checkpoint need hold frames, and an escape's frames can lead up to its end.
 */
public final class Replay implements UnstoredProtocol {
  private final Plan plan;
  private final Compiled compiled;
  private final RandomKey key;
  private final long[][] steps;
  private final BiConsumer<Batch, int[]> start;
  private final Frames frames;
  private int next;
  private int done;

  private Replay(
      Plan plan, Compiled compiled, RandomKey key, long[][] steps, BiConsumer<Batch, int[]> start) {
    this.plan = plan;
    this.compiled = compiled;
    this.key = key;
    this.steps = steps;
    this.start = start;
    frames =
        new Frames(
            steps, compiled.dt(), new int[steps.length][steps[0].length][compiled.graph().nodes()]);
  }

  /**
   * Replays replicas that began at step 0 of their clocks, in the first lanes of their groups.
   *
   * @param steps by replica, the steps of its frames in order
   * @param start gives a batch's first lanes, with those replicas, their first queues
   */
  public static Recording record(
      Job job,
      Plan plan,
      Compiled compiled,
      RandomKey key,
      long[][] steps,
      BiConsumer<Batch, int[]> start) {
    Replay replay = new Replay(plan, compiled, key, steps, start);
    job.aside(plan)
        .execute(
            replay,
            new Settings("replay", plan, compiled.dt()),
            compiled.graph(),
            compiled.dt(),
            new Job.Needs(compiled, 0, 0, 0));
    return replay.frames;
  }

  @Override
  public boolean work(Worker worker) {
    int width = worker.width(compiled, steps.length);
    int[] replicas =
        take(plan.isGrouped() ? Math.min(plan.groupSize(), compiled.program().groupSize()) : width);
    if (replicas.length == 0) {
      return false;
    }
    Batch batch = worker.batch(compiled, key, width);
    batch.start(replicas, 0);
    start.accept(batch, replicas);
    int[] taken = new int[replicas.length];
    long step = 0;
    for (long mark :
        Arrays.stream(replicas)
            .mapToObj(replica -> steps[replica])
            .flatMapToLong(Arrays::stream)
            .sorted()
            .distinct()
            .toArray()) {
      if (!UnstoredProtocol.advance(worker, compiled, batch, mark - step, replicas.length)) {
        return true;
      }
      step = mark;
      for (int lane = 0; lane < replicas.length; lane++) {
        long[] own = steps[replicas[lane]];
        for (; taken[lane] < own.length && own[taken[lane]] == step; taken[lane]++) {
          SavedReplica.copyQueues(batch, lane, frames.states[replicas[lane]][taken[lane]]);
        }
      }
    }
    synchronized (this) {
      done += replicas.length;
    }
    return true;
  }

  @Override
  public synchronized boolean isFinished() {
    return done == steps.length;
  }

  @Override
  public synchronized double progress() {
    return (double) done / steps.length;
  }

  private synchronized int[] take(int count) {
    int from = next;
    next = Math.min(steps.length, from + count);
    return IntStream.range(from, next).toArray();
  }

  private static final class Frames implements Recording {
    private final long[][] steps;
    private final double dt;
    private final int[][][] states;

    Frames(long[][] steps, double dt, int[][][] states) {
      this.steps = steps;
      this.dt = dt;
      this.states = states;
    }

    @Override
    public int replicas() {
      return states.length;
    }

    @Override
    public int frames() {
      return states[0].length;
    }

    @Override
    public int nodes() {
      return states[0][0].length;
    }

    @Override
    public double time(int replica, int frame) {
      return (double) steps[replica][frame] * dt;
    }

    @Override
    public int[] queues(int replica, int frame) {
      return states[replica][frame].clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Frames that
          && dt == that.dt
          && Arrays.deepEquals(steps, that.steps)
          && Arrays.deepEquals(states, that.states);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(steps);
    }
  }
}
