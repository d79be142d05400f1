package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.LaneBatch;
import gridlock.internal.kernels.LaneSums;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.Sums;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.random.RandomKey;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A batch whose state stays on a device. */
public final class DeviceBatch implements LaneBatch {
  private final DeviceSession session;
  private final Consumer<DeviceSession> done;
  private final DeviceLayout layout;
  private final boolean sharedClock;
  private final int[] parameters;
  private final int nodes;
  private final long[] hops;
  private final int[] crossed;
  private final DeviceQueues queues;
  private final DeviceSums sums;
  private final LaunchLimit limit = new LaunchLimit();

  /** The last launch's answers. A session may overwrite its own to move queues. */
  private final long[] answers;

  private Program program;
  private @Nullable LaneSums measurement;

  /** Whether the answers' particle counts still hold. */
  private boolean counted;

  private long ticksOffered;
  private long ticksRun;

  /** {@code done} gets the session back at the end. */
  DeviceBatch(DeviceSession session, Program program, Consumer<DeviceSession> done) {
    this.session = session;
    this.done = done;
    this.program = program;
    layout = session.layout;
    sharedClock = layout.kernel() == DeviceLayout.Kernel.SHARED_CLOCK;
    parameters = session.parameters;
    nodes = program.nodes();
    hops = new long[layout.width()];
    crossed = new int[layout.width()];
    answers = new long[session.answers.length];
    queues = new DeviceQueues(session, nodes);
    sums = new DeviceSums(session, nodes);
    for (int lane = 0; lane < hops.length; lane++) {
      release(lane);
    }
    session.sendProgram(ProgramPacker.pack(program, parameters));
    use(program, new RandomKey(0, 0));
  }

  /** The share of the threads that had a tick to run, over all layers so far; NaN without any. */
  public double busyShare() {
    return (double) ticksRun / (double) ticksOffered;
  }

  @Override
  public int width() {
    return hops.length;
  }

  @Override
  public int[] thresholds() {
    return program.thresholds();
  }

  @Override
  public Sums measure(Sums.Request request) {
    measurement = new LaneSums(this, program.groupSize(), request, measurement);
    return measurement;
  }

  @Override
  public void use(Program next, RandomKey key) {
    parameters[Launch.SEED_LOW] = key.seedLow();
    parameters[Launch.SEED_HIGH] = key.seedHigh();
    parameters[Launch.SUBSTREAM] = key.substream();
    if (!next.equals(program)) {
      queues.sendChanges();
      program = next;
      session.sendProgram(ProgramPacker.pack(next, parameters));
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
  public void setClock(int lane, int clock, long step) {
    int entry = Launch.entry(lane - lane % layout.lanes());
    parameters[entry + Launch.CLOCK] = clock;
    Launch.putLong(parameters, entry + Launch.CLOCK_STEP, step);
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
    return status(lane) == Launch.FRESH ? 0 : queues.get(node, lane);
  }

  @Override
  public void setQueue(int node, int lane, int length) {
    if (status(lane) == Launch.FRESH) {
      parameters[Launch.entry(lane) + Launch.STATUS] = Launch.LIVE;
      for (int other = 0; other < nodes; other++) {
        queues.set(other, lane, 0);
      }
    }
    queues.set(node, lane, length);
    counted = false;
  }

  @Override
  public void advance(long steps) {
    parameters[Launch.WATCHED] = 0;
    takeSteps(steps);
  }

  @Override
  public void observe(int count, int stride, Samples samples) {
    parameters[Launch.WATCHED] = 0;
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
    parameters[Launch.WATCHED] = goal.level() == Long.MAX_VALUE ? 0 : 1;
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
  public Optional<Crossing> crossing(int lane) {
    return sharedClock
        ? Optional.of(new Crossing(crossed[lane], (int) answer(lane, Launch.TICKS)))
        : Optional.empty();
  }

  @Override
  public void close() {
    done.accept(session);
  }

  private void takeSteps(long steps) {
    for (long left = steps; left > 0; ) {
      int now = (int) Math.min(left, stepsPerLaunch(1, Launch.NOTHING));
      launch(1, now, Launch.NOTHING);
      left -= now;
    }
  }

  /** As many of those rounds as one launch may take, and at least one. Returns how many. */
  private int rounds(int wanted, int stride, int task) {
    int steps = stepsPerLaunch(stride, task);
    int last = Math.min(stride, steps);
    int rounds = Math.min(wanted, steps / last);
    takeSteps(stride - last);
    launch(rounds, last, task);
    return rounds;
  }

  private int stepsPerLaunch(int stride, int task) {
    int live = 0;
    for (int lane = 0; lane < hops.length; lane++) {
      live += status(lane) == Launch.IDLE ? 0 : 1;
    }
    long changes =
        program instanceof PairwiseProgram pairwise
            ? pairwise.colourStarts.length
            : sharedClock ? program.work() : nodes + 1;
    // So few that a queue cannot wrap all the way round unseen.
    return Math.clamp((1 << 29) / changes, 1, limit.steps(live * load(stride, task)));
  }

  /** The work of one lane's step, with its share of the task. */
  private double load(int stride, int task) {
    return (double) program.work() + (task == Launch.NOTHING ? 0 : (double) nodes / stride);
  }

  private void launch(int rounds, int stride, int task) {
    queues.sendChanges();
    session.maintain();
    parameters[Launch.ROUNDS] = rounds;
    parameters[Launch.STRIDE] = stride;
    parameters[Launch.TASK] = task;
    long start = System.nanoTime();
    boolean timed = session.launch();
    double nanos = (double) (System.nanoTime() - start);
    System.arraycopy(session.answers, 0, answers, 0, answers.length);
    queues.outdate();
    counted = true;
    long most = 0;
    double all = 0;
    for (int lane = 0; lane < hops.length; lane++) {
      if (sharedClock) {
        bookClock(lane);
      }
      if (status(lane) != Launch.IDLE) {
        book(lane);
        most = Math.max(most, answer(lane, Launch.TAKEN));
        all += (double) answer(lane, Launch.TAKEN);
      }
    }
    if (timed && most > 0) {
      limit.record(most, all / (double) most * load(stride, task), nanos);
    }
  }

  private void book(int lane) {
    if (answer(lane, Launch.PARTICLES) < 0) {
      throw new QueueOverflowException();
    }
    parameters[Launch.entry(lane) + Launch.STATUS] = Launch.LIVE;
    addSteps(lane, Launch.STEP);
    hops[lane] += answer(lane, Launch.HOPS);
  }

  private void bookClock(int lane) {
    addSteps(lane, Launch.CLOCK_STEP);
    // A lane that stopped in an earlier launch of the same stride answers 0.
    if (answer(lane, Launch.CROSSED) > 0) {
      crossed[lane] = (int) answer(lane, Launch.CROSSED);
    }
    ticksOffered += answer(lane, Launch.LAYERS) * layout.rows();
    ticksRun += answer(lane, Launch.ALL_TICKS);
  }

  private void addSteps(int lane, int field) {
    int at = Launch.entry(lane) + field;
    Launch.putLong(parameters, at, Launch.getLong(parameters, at) + answer(lane, Launch.TAKEN));
  }

  private int status(int lane) {
    return parameters[Launch.entry(lane) + Launch.STATUS];
  }

  private long answer(int lane, int what) {
    return answers[lane * Launch.ANSWER + what];
  }
}
