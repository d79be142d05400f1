package gridlock.internal.tornado;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.PairwiseProgram;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.internal.kernels.RandomKey;
import gridlock.internal.kernels.Samples;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose state stays on a device. The host's copy is fetched and sent only when it is used.
 */
final class TornadoBatch implements Batch {
  /** Far below a display watchdog's two seconds, and far above a launch's own cost. */
  private static final double LAUNCH_NANOS = 50e6;

  private final Session session;
  private final Consumer<Session> done;
  private final Geometry geometry;
  private final int[] orders;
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
  private int stepsToALaunch = 1;

  /** So few that a queue cannot wrap all the way round unseen. */
  private int mostSteps = 1;

  /** {@code done} gets the session back at the end. */
  TornadoBatch(Session session, Program program, Consumer<Session> done) {
    this.session = session;
    this.done = done;
    geometry = session.geometry;
    orders = session.orders;
    nodes = program.nodes();
    hops = new long[geometry.width()];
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
    orders[Orders.SEED_LOW] = key.seedLow();
    orders[Orders.SEED_HIGH] = key.seedHigh();
    orders[Orders.LEG] = key.leg();
    if (next != program) {
      sendChanges();
      program = next;
      counted = false;
      session.sendProgram(Packer.pack(next, orders));
      mostSteps =
          (1 << 29)
              / (next instanceof PairwiseProgram pairwise
                  ? pairwise.colourStarts().length
                  : nodes + 1);
    }
  }

  @Override
  public void assign(int lane, int replica, long step) {
    orders[Orders.entry(lane) + Orders.REPLICA] = replica;
    orders[Orders.entry(lane) + Orders.STATUS] = Orders.FRESH;
    Orders.putLong(orders, Orders.entry(lane) + Orders.STEP, step);
    counted = false;
  }

  @Override
  public void release(int lane) {
    orders[Orders.entry(lane) + Orders.STATUS] = Orders.IDLE;
  }

  @Override
  public long step(int lane) {
    return Orders.getLong(orders, Orders.entry(lane) + Orders.STEP);
  }

  @Override
  public int queue(int node, int lane) {
    return status(lane) == Orders.FRESH ? 0 : queues()[geometry.place(nodes, node, lane)];
  }

  @Override
  public void setQueue(int node, int lane, int length) {
    if (status(lane) == Orders.FRESH) {
      orders[Orders.entry(lane) + Orders.STATUS] = Orders.LIVE;
      for (int other = 0; other < nodes; other++) {
        setQueue(other, lane, 0);
      }
    }
    int place = geometry.place(nodes, node, lane);
    queues()[place] = length;
    changedFrom = Math.min(changedFrom, place);
    changedTo = Math.max(changedTo, place + 1);
    counted = false;
  }

  @Override
  public void advance(long steps) {
    for (long left = steps; left > 0; ) {
      int now = (int) Math.min(left, stepsToALaunch);
      launch(1, now, Orders.NOTHING);
      left -= now;
    }
  }

  @Override
  public void observe(int count, int stride, Samples samples) {
    for (int left = count; left > 0; ) {
      int taken = rounds(Math.min(left, sums.room(samples)), stride, Orders.SAMPLE);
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
      launch(0, 0, Orders.NOTHING);
    }
    Arrays.setAll(particles, lane -> answer(lane, Orders.PARTICLES));
  }

  @Override
  public void pursue(Goal goal, int checks, long[] scores) {
    orders[Orders.DEPTH] = goal.depth();
    orders[Orders.LINKED] = goal.linked() ? 1 : 0;
    Orders.putLong(orders, Orders.LOW, goal.low());
    Orders.putLong(orders, Orders.HIGH, goal.high());
    Orders.putLong(orders, Orders.LEVEL, goal.level());
    Orders.putLong(orders, Orders.LAST_STEP, goal.lastStep());
    rounds(checks, goal.stride(), Orders.CHECK);
    Arrays.setAll(scores, lane -> answer(lane, Orders.SCORE));
  }

  @Override
  public void close() {
    done.accept(session);
  }

  /** As many of those rounds as one launch may take, and at least one. Returns how many. */
  private int rounds(int wanted, int stride, int duty) {
    int last = Math.min(stride, stepsToALaunch);
    int rounds = Math.min(wanted, stepsToALaunch / last);
    advance(stride - last);
    launch(rounds, last, duty);
    return rounds;
  }

  private void launch(int rounds, int stride, int duty) {
    sendChanges();
    orders[Orders.ROUNDS] = rounds;
    orders[Orders.STRIDE] = stride;
    orders[Orders.DUTY] = duty;
    long start = System.nanoTime();
    boolean timed = session.launch();
    double nanos = (double) (System.nanoTime() - start);
    stale = true;
    counted = true;
    long most = 0;
    for (int lane = 0; lane < hops.length; lane++) {
      if (status(lane) != Orders.IDLE) {
        if (answer(lane, Orders.PARTICLES) < 0) {
          throw new QueueOverflowException();
        }
        orders[Orders.entry(lane) + Orders.STATUS] = Orders.LIVE;
        Orders.putLong(
            orders, Orders.entry(lane) + Orders.STEP, step(lane) + answer(lane, Orders.TAKEN));
        hops[lane] += answer(lane, Orders.HOPS);
        most = Math.max(most, answer(lane, Orders.TAKEN));
      }
    }
    // A short launch is mostly overhead, and says little about a long one.
    if (timed && (2 * most >= stepsToALaunch || nanos > LAUNCH_NANOS)) {
      stepsToALaunch =
          (int)
              Math.clamp(
                  (double) most * LAUNCH_NANOS / nanos,
                  1,
                  Math.max(1, Math.min(4.0 * stepsToALaunch, mostSteps)));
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
    return orders[Orders.entry(lane) + Orders.STATUS];
  }

  private long answer(int lane, int what) {
    return session.answers[lane * Orders.ANSWER + what];
  }
}
