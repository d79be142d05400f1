package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.random.RandomKey;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose state stays on a device. The host's copy is fetched and sent only when it is used.
 */
final class DeviceBatch implements Batch {
  /** Far below a display watchdog's two seconds, and far above a launch's own cost. */
  private static final double LAUNCH_NANOS = 50e6;

  private final DeviceSession session;
  private final Consumer<DeviceSession> done;
  private final DeviceLayout layout;
  private final int[] parameters;
  private final int nodes;
  private final long[] hops;
  private final DeviceSums sums;
  private @Nullable Program program;

  /** Whether the device has moved on since the host's queues were fetched. */
  private boolean stale = true;

  /** Whether the answers' particle counts still hold. */
  private boolean counted;

  /** The range of the host's queues that the device lacks. */
  private int changedFrom = Integer.MAX_VALUE;

  private int changedTo;
  private int stepsPerLaunch = 1;

  /** So few that a queue cannot wrap all the way round unseen. */
  private int mostSteps = 1;

  /** {@code done} gets the session back at the end. */
  DeviceBatch(DeviceSession session, Program program, Consumer<DeviceSession> done) {
    this.session = session;
    this.done = done;
    layout = session.layout;
    parameters = session.parameters;
    nodes = program.nodes();
    hops = new long[layout.width()];
    sums = new DeviceSums(session, nodes);
    for (int lane = 0; lane < hops.length; lane++) {
      release(lane);
    }
    use(program, new RandomKey(0, 0));
  }

  @Override
  public int width() {
    return hops.length;
  }

  @Override
  public void use(Program next, RandomKey key) {
    parameters[Launch.SEED_LOW] = key.seedLow();
    parameters[Launch.SEED_HIGH] = key.seedHigh();
    parameters[Launch.SUBSTREAM] = key.substream();
    if (!next.equals(program)) {
      sendChanges();
      program = next;
      counted = false;
      session.sendProgram(ProgramPacker.pack(next, parameters));
      mostSteps =
          (1 << 29)
              / (next instanceof PairwiseProgram pairwise
                  ? pairwise.colourStarts().length
                  : nodes + 1);
    }
  }

  @Override
  public void assign(int lane, int replica, long step) {
    parameters[Launch.entry(lane) + Launch.REPLICA] = replica;
    parameters[Launch.entry(lane) + Launch.STATUS] = Launch.FRESH;
    Launch.putLong(parameters, Launch.entry(lane) + Launch.STEP, step);
    counted = false;
  }

  @Override
  public void release(int lane) {
    parameters[Launch.entry(lane) + Launch.STATUS] = Launch.IDLE;
  }

  @Override
  public long step(int lane) {
    return Launch.getLong(parameters, Launch.entry(lane) + Launch.STEP);
  }

  @Override
  public int queue(int node, int lane) {
    return status(lane) == Launch.FRESH ? 0 : queues()[layout.place(nodes, node, lane)];
  }

  @Override
  public void setQueue(int node, int lane, int length) {
    if (status(lane) == Launch.FRESH) {
      parameters[Launch.entry(lane) + Launch.STATUS] = Launch.LIVE;
      for (int other = 0; other < nodes; other++) {
        setQueue(other, lane, 0);
      }
    }
    int place = layout.place(nodes, node, lane);
    queues()[place] = length;
    changedFrom = Math.min(changedFrom, place);
    changedTo = Math.max(changedTo, place + 1);
    counted = false;
  }

  @Override
  public void advance(long steps) {
    for (long left = steps; left > 0; ) {
      int now = (int) Math.min(left, stepsPerLaunch);
      launch(1, now, Launch.NOTHING);
      left -= now;
    }
  }

  @Override
  public void observe(int count, int stride, Samples samples) {
    for (int left = count; left > 0; ) {
      int taken = rounds(Math.min(left, sums.room(samples)), stride, Launch.SAMPLE);
      sums.hold(taken);
      left -= taken;
    }
  }

  @Override
  public void flush(Samples samples) {
    sums.flush(samples);
  }

  @Override
  public void takeHops(long[] taken) {
    System.arraycopy(hops, 0, taken, 0, hops.length);
    Arrays.fill(hops, 0);
  }

  @Override
  public void count(long[] particles) {
    if (!counted) {
      launch(0, 0, Launch.NOTHING);
    }
    Arrays.setAll(particles, lane -> answer(lane, Launch.PARTICLES));
  }

  @Override
  public void pursue(Goal goal, int checks, long[] scores) {
    parameters[Launch.DEPTH] = goal.depth();
    parameters[Launch.LINKED] = goal.linked() ? 1 : 0;
    Launch.putLong(parameters, Launch.LOW, goal.low());
    Launch.putLong(parameters, Launch.HIGH, goal.high());
    Launch.putLong(parameters, Launch.LEVEL, goal.level());
    Launch.putLong(parameters, Launch.LAST_STEP, goal.lastStep());
    rounds(checks, goal.stride(), Launch.CHECK);
    Arrays.setAll(scores, lane -> answer(lane, Launch.SCORE));
  }

  @Override
  public void close() {
    done.accept(session);
  }

  /** As many of those rounds as one launch may take, and at least one. Returns how many. */
  private int rounds(int wanted, int stride, int task) {
    int last = Math.min(stride, stepsPerLaunch);
    int rounds = Math.min(wanted, stepsPerLaunch / last);
    advance(stride - last);
    launch(rounds, last, task);
    return rounds;
  }

  private void launch(int rounds, int stride, int task) {
    sendChanges();
    parameters[Launch.ROUNDS] = rounds;
    parameters[Launch.STRIDE] = stride;
    parameters[Launch.TASK] = task;
    long start = System.nanoTime();
    boolean timed = session.launch();
    double nanos = (double) (System.nanoTime() - start);
    stale = true;
    counted = true;
    long most = 0;
    for (int lane = 0; lane < hops.length; lane++) {
      if (status(lane) != Launch.IDLE) {
        if (answer(lane, Launch.PARTICLES) < 0) {
          throw new QueueOverflowException();
        }
        parameters[Launch.entry(lane) + Launch.STATUS] = Launch.LIVE;
        Launch.putLong(
            parameters, Launch.entry(lane) + Launch.STEP, step(lane) + answer(lane, Launch.TAKEN));
        hops[lane] += answer(lane, Launch.HOPS);
        most = Math.max(most, answer(lane, Launch.TAKEN));
      }
    }
    // A short launch is mostly overhead, and says little about a long one.
    if (timed && (2 * most >= stepsPerLaunch || nanos > LAUNCH_NANOS)) {
      stepsPerLaunch =
          (int)
              Math.clamp(
                  (double) most * LAUNCH_NANOS / nanos,
                  1,
                  Math.max(1, Math.min(4.0 * stepsPerLaunch, mostSteps)));
    }
  }

  private void sendChanges() {
    if (changedFrom < changedTo) {
      session.sendQueues(changedFrom, changedTo);
      changedFrom = Integer.MAX_VALUE;
      changedTo = 0;
    }
  }

  private int[] queues() {
    if (stale) {
      session.fetch((Object) session.queues);
      stale = false;
    }
    return session.queues;
  }

  private int status(int lane) {
    return parameters[Launch.entry(lane) + Launch.STATUS];
  }

  private long answer(int lane, int what) {
    return session.answers[lane * Launch.ANSWER + what];
  }
}
