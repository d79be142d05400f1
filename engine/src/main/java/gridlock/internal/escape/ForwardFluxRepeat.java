package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.internal.escape.ForwardFluxStage.Limits;
import gridlock.internal.escape.ForwardFluxStage.State;
import gridlock.internal.job.Task;
import gridlock.internal.job.Worker;
import gridlock.internal.kernels.Goal;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.OldFormats;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One repeat of forward flux sampling (Allen, Warren and ten Wolde), worked on by one thread at a
 * time.
 *
 * <p>A warm-up shows the coordinate's spread in the free phase, which sets the basin and the first
 * interface. Cycles between the two give states on that interface, and the time to reach it. Each
 * later stage carries the survivors to the next interface, whose distance follows from the stage
 * before, so that no stage's outcome depends on its own choice of interface.
 */
final class ForwardFluxRepeat implements Task {
  private static final int FROM_EMPTY = 1;

  /**
   * The shortest warm-up, in the time that the fastest node takes to send. The density relaxes far
   * more slowly where little is absorbed, and the rate hangs on it. So a probe as long again must
   * find it unchanged, or else becomes part of the warm-up. The cycles then last as long as the
   * warm-up.
   */
  private static final double SETTLING_TIME = 750;

  /** A rise of the density by this many standard errors shows that it had not settled. */
  private static final double RISING = 2.5;

  private static final int LEAST_CYCLES = 4;
  private static final double FIRST_QUANTILE = 0.8;

  /** The share of trials that a stage aims to get through. */
  private static final double TARGET = 0.3;

  /** A chance below this is given up. */
  private static final double HOPELESS = 1e-100;

  private final EscapeCase escapeCase;
  private final ReactionCoordinate reaction;
  final int repeat;
  final List<EscapeResult.Crossing> crossings = new ArrayList<>();

  /** Mean steps: from empty queues to the first interface, and from the basin to it. */
  double fromEmpty;

  double rise;

  /** Mean steps from the first interface until the basin or the jam. */
  double excursion;

  /** Mean steps from the first interface to the jam, of the paths that get there. */
  double growth;

  /** The chance to reach the last interface so far; in the end, the jam. */
  double chance = 1;

  /** Trials that were given up at the longest time. */
  long stuck;

  /** The fewest trials that got through a stage. */
  long fewest = Long.MAX_VALUE;

  /**
   * The warm-up and the cycles follow replicas from empty queues. These are their mean steps up to
   * the last visit to the basin, and the share that had not jammed by then. NaN where an old
   * checkpoint lacks them.
   */
  double elapsed;

  double surviving = 1;

  /** Mean steps spent in the cycles so far. */
  private double cycled;

  /** How often the warm-up has been doubled. Probes are the stages with negative numbers. */
  private int doublings;

  private int depth;
  private long basin;
  private long first;
  private long gap;
  private List<State> warm = List.of();
  private @Nullable ForwardFluxStage stage;

  ForwardFluxRepeat(EscapeCase escapeCase, ReactionCoordinate reaction, int repeat) {
    this.escapeCase = escapeCase;
    this.reaction = reaction;
    this.repeat = repeat;
    depth = reaction.usualDepth();
    long warmup = Math.clamp(Math.round(settlingSteps()), 1, escapeCase.maxSteps());
    open(0, new Limits(-1, Goal.JAMMED, warmup), List.of(State.EMPTY));
  }

  @Override
  public int first() {
    return repeat;
  }

  @Override
  public int end() {
    return repeat + 1;
  }

  boolean isFinished() {
    return stage == null;
  }

  /** Returns at the end, or when the worker must pause. */
  void work(Worker worker) {
    Compiled compiled = escapeCase.compile(0);
    Plan plan = escapeCase.plan();
    int clocks = Math.ceilDiv(plan.replicas(), plan.stepping().trialsOnClock());
    int width = worker.widthAlone(compiled, clocks * compiled.program().groupSize());
    for (ForwardFluxStage now = stage; now != null; now = stage) {
      Limits limits = now.limits;
      long last = now.firstStep() + limits.steps();
      Goal goal =
          escapeCase.goal(compiled, depth, reaction.isLinked(), limits.low(), limits.high(), last);
      FirstPassage.run(worker, compiled, escapeCase.key(), width, goal, now::nextGroup, now);
      if (now.isFinished()) {
        follow(now);
      }
      if (worker.shouldPause()) {
        return;
      }
    }
  }

  private void follow(ForwardFluxStage done) {
    Limits limits = done.limits;
    if (done.number <= 0) {
      settle(done);
      return;
    }
    stuck += done.ends(score -> score > limits.low() && score < limits.high()).size();
    List<State> above = done.ends(score -> score >= limits.high());
    int number = done.number + 1;
    if (!crossings.isEmpty()) {
      climb(done, above);
      return;
    }
    cycled += done.number == FROM_EMPTY ? 0 : done.meanSteps();
    if (done.number % 2 == 0) {
      pass(done, done.ends(score -> score <= basin).size());
      open(number, until(-1, first), done.ends(score -> score <= basin));
    } else if (done.number / 2 < LEAST_CYCLES || cycled < Math.scalb(settlingSteps(), doublings)) {
      if (done.number == FROM_EMPTY) {
        fromEmpty = done.meanSteps();
      } else {
        pass(done, above.size());
      }
      open(number, until(basin, Goal.JAMMED), done.number == FROM_EMPTY ? warm : above);
      warm = List.of();
    } else {
      rise = done.meanSteps();
      crossings.add(new EscapeResult.Crossing(first, 1));
      List<State> newborn =
          above.stream().map(state -> new State(state.queues(), state.score(), 0)).toList();
      open(number, until(basin, first + gap), newborn);
    }
  }

  private void settle(ForwardFluxStage done) {
    List<State> free = done.ends(score -> score != Goal.JAMMED);
    if (done.number < 0) {
      if (!reaction.hasFilled(warm, free, RISING)) {
        chooseBasin(warm);
        return;
      }
      doublings++;
    }
    pass(done, free.size());
    long steps = done.limits.steps() * (done.number < 0 ? 2 : 1);
    if (free.isEmpty() || steps > escapeCase.maxSteps()) {
      stuck += done.number < 0 ? free.size() : 0;
      chooseBasin(free);
      return;
    }
    warm = free;
    open(done.number - 1, new Limits(-1, Goal.JAMMED, steps), free);
  }

  private void pass(ForwardFluxStage done, int survivors) {
    elapsed += surviving * done.meanSteps();
    surviving *= (double) survivors / done.trials;
  }

  private void chooseBasin(List<State> free) {
    warm = free;
    long[] scores = free.stream().mapToLong(State::score).sorted().toArray();
    if (scores.length > 0) {
      // Far from the jam the coordinate is nearly always 0, and even the first interface too rare.
      while (scores[(int) (scores.length * FIRST_QUANTILE)] == 0
          && reaction.deeper(depth) > depth) {
        depth = reaction.deeper(depth);
        scores = reaction.sortedScores(free, depth);
      }
      basin = scores[scores.length / 2];
      first = Math.max(basin + 1, scores[(int) (scores.length * FIRST_QUANTILE)]);
      gap = first - basin;
    }
    open(FROM_EMPTY, until(-1, first), free.isEmpty() ? free : List.of(State.EMPTY));
  }

  private void climb(ForwardFluxStage done, List<State> above) {
    double share = (double) above.size() / escapeCase.plan().replicas();
    excursion += chance * done.meanSteps();
    chance *= share;
    fewest = Math.min(fewest, above.size());
    crossings.add(new EscapeResult.Crossing(done.limits.high(), chance));
    if (!above.isEmpty() && above.stream().allMatch(state -> state.score() == Goal.JAMMED)) {
      growth = above.stream().mapToDouble(state -> (double) state.age()).average().orElseThrow();
      stage = null;
      return;
    }
    double stretch =
        share == 1 ? 2 : Math.clamp(StrictMath.log(TARGET) / StrictMath.log(share), 0.5, 2);
    gap = Math.max(1, Math.round((double) gap * stretch));
    open(
        done.number + 1,
        until(basin, done.limits.high() + gap),
        chance < HOPELESS ? List.of() : above);
  }

  private double settlingSteps() {
    return SETTLING_TIME * escapeCase.unit() / escapeCase.dt();
  }

  private Limits until(long low, long high) {
    return new Limits(low, high, escapeCase.maxSteps());
  }

  /** With no state to start from, the repeat has died out. */
  private void open(int number, Limits limits, List<State> starts) {
    Plan plan = escapeCase.plan();
    stage =
        starts.isEmpty()
            ? null
            : new ForwardFluxStage(plan, number, limits, repeat * plan.replicas(), starts);
    chance = starts.isEmpty() ? 0 : chance;
  }

  void write(Encoder out) {
    out.putEach(repeat, stuck, fewest, depth, basin, first, gap);
    out.putDoubles(cycled, fromEmpty, rise, excursion, growth, chance);
    out.putAll(
        crossings,
        crossing -> {
          out.put(crossing.coordinate());
          out.putDouble(crossing.probability());
        });
    out.put(doublings);
    out.putDoubles(elapsed, surviving);
    out.putAll(warm, state -> state.write(out));
    out.putAll(stage == null ? List.<ForwardFluxStage>of() : List.of(stage), now -> now.write(out));
  }

  static ForwardFluxRepeat read(Decoder in, EscapeCase escapeCase, ReactionCoordinate reaction) {
    ForwardFluxRepeat read = new ForwardFluxRepeat(escapeCase, reaction, in.getInt());
    read.stuck = in.get();
    read.fewest = in.get();
    read.depth = in.getInt();
    read.basin = in.get();
    read.first = in.get();
    read.gap = in.get();
    read.cycled = in.getDouble();
    read.fromEmpty = in.getDouble();
    read.rise = in.getDouble();
    read.excursion = in.getDouble();
    read.growth = in.getDouble();
    read.chance = in.getDouble();
    read.crossings.addAll(in.getAll(() -> new EscapeResult.Crossing(in.get(), in.getDouble())));
    Decoder settling = OldFormats.settling(in);
    read.doublings = settling.getInt();
    read.elapsed = settling.getDouble();
    read.surviving = settling.getDouble();
    read.warm = in.getAll(() -> State.read(in));
    read.stage = in.get() == 0 ? null : ForwardFluxStage.read(in, escapeCase.plan());
    return read;
  }
}
