package gridlock.internal.escape;

import gridlock.internal.kernels.Goal;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.OldFormats;
import gridlock.internal.work.Plan;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One stage of forward flux sampling: trials that start from stored states, and run until they
 * reach the next interface or fall back.
 */
final class ForwardFluxStage implements FirstPassage.Source {
  /**
   * A replica's queues at the end of a trial.
   *
   * @param age its steps since it crossed the first interface
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record State(byte[] queues, long score, long age) {
    static final State EMPTY = new State(new byte[0], 0, 0);

    static State read(Decoder in) {
      return new State(in.getBytes(), in.get(), in.get());
    }

    void write(Encoder out) {
      out.putBytes(queues);
      out.putEach(score, age);
    }
  }

  /**
   * Trials stop at a score of {@code low} or less, of {@code high} or more, or after those steps.
   */
  record Limits(long low, long high, long steps) {}

  /** The stage's number in its repeat, which gives it steps of its own in the random stream. */
  final int number;

  final Limits limits;
  private final int firstReplica;
  final int trials;
  private final int onClock;
  private final List<State> starts;
  private final Deque<ReplicaGroup> parked = new ArrayDeque<>();
  private final SortedMap<Integer, State> ends = new TreeMap<>();

  private int next;
  private long steps;

  /** See {@link FirstPassage.Source#finish}. */
  private long early;

  ForwardFluxStage(Plan plan, int number, Limits limits, int firstReplica, List<State> starts) {

    this.number = number;
    this.limits = limits;
    this.firstReplica = firstReplica;
    this.starts = starts;
    trials = plan.replicas();
    onClock = plan.stepping().trialsOnClock();
  }

  static ForwardFluxStage read(Decoder in, Plan plan) {
    int number = in.getInt();
    Limits limits = new Limits(in.get(), in.get(), in.get());
    int firstReplica = in.getInt();
    OldFormats.skipStageSizes(in);
    List<State> starts = in.getAll(() -> State.read(in));
    ForwardFluxStage stage = new ForwardFluxStage(plan, number, limits, firstReplica, starts);
    stage.next = in.getInt();
    stage.steps = in.get();
    stage.early = OldFormats.earlyParts(in).get();
    stage.parked.addAll(in.getAll(() -> ReplicaGroup.read(in)));
    in.getMap(stage.ends, () -> State.read(in));
    return stage;
  }

  void write(Encoder out) {
    out.putEach(number, limits.low(), limits.high(), limits.steps(), firstReplica);
    out.putAll(starts, state -> state.write(out));
    out.putEach(next, steps, early);
    out.putAll(parked, group -> group.write(out));
    out.putMap(ends, state -> state.write(out));
  }

  long firstStep() {
    return number * Plan.MAX_STEPS;
  }

  boolean isFinished() {
    return ends.size() == trials;
  }

  /** The ends whose score passes, in the order of the trials. */
  List<State> ends(LongPredicate score) {
    return ends.values().stream().filter(state -> score.test(state.score())).toList();
  }

  double meanSteps() {
    return ((double) steps - (double) early / FirstPassage.STEP_PARTS) / trials;
  }

  @Nullable ReplicaGroup nextGroup() {
    if (!parked.isEmpty() || next == trials) {
      return parked.poll();
    }
    int first = next;
    next = Math.min(trials, first + onClock);
    return new ReplicaGroup(firstReplica + first, firstReplica + next, firstStep());
  }

  @Override
  public @Nullable SavedReplica start(int replica) {
    State start = startOf(replica - firstReplica);
    if (start.score() == Goal.JAMMED) {
      ends.put(replica - firstReplica, start);
      return null;
    }
    return new SavedReplica(replica, firstStep(), start.queues());
  }

  @Override
  public void finish(int replica, long step, long partsEarly, long score, Supplier<byte[]> state) {
    early += partsEarly;
    int trial = replica - firstReplica;
    long taken = step - firstStep();
    steps = Math.addExact(steps, taken);
    // A trial that falls back is of no use where there is an interface to reach.
    boolean useless =
        score == Goal.JAMMED || (score <= limits.low() && limits.high() != Goal.JAMMED);
    ends.put(
        trial, new State(useless ? new byte[0] : state.get(), score, startOf(trial).age() + taken));
  }

  @Override
  public void park(ReplicaGroup group) {
    parked.add(group);
  }

  /** Each start gets the same number of trials, give or take one. */
  private State startOf(int trial) {
    return starts.get((int) ((long) trial * starts.size() / trials));
  }
}
