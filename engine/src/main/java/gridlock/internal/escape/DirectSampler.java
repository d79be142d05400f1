package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.EscapeResult.Replica;
import gridlock.internal.job.Worker;
import gridlock.internal.kernels.Goal;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.ParticleBalance;
import gridlock.internal.work.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a lifetime by brute force: each replica runs until it escapes or is censored. A free
 * lane goes to the next replica of the same graph.
 */
final class DirectSampler extends LifetimeSampler<ReplicaGroup> implements FirstPassage.Source {
  private final Plan plan;
  private final boolean sharedClock;

  /**
   * By replica: the time of its escape in {@link #parts} of a step, its negative if censored, or 0
   * while it is not known.
   */
  private final long[] ends;

  private final long parts;
  private int done;
  private double steps;

  DirectSampler(EscapeCase escapeCase) {
    super(escapeCase, escapeCase.plan().start(), escapeCase.plan().end());
    plan = escapeCase.plan();
    ends = new long[plan.replicas()];
    sharedClock = plan.stepping().sharesClocks();
    parts = sharedClock ? FirstPassage.STEP_PARTS : 1;
  }

  @Override
  protected ReplicaGroup create(int first) {
    return new ReplicaGroup(first, plan.groupEnd(first), 0);
  }

  @Override
  protected void run(Worker worker, int first) {
    int graph = plan.graphOf(first);
    Compiled compiled = escapeCase.compile(graph);
    int width = worker.width(compiled, plan.groupsPerGraph() * compiled.program().groupSize());
    Goal goal =
        escapeCase.goal(
            compiled, Goal.ALL_PARTICLES, false, -1, Goal.JAMMED, escapeCase.maxSteps());
    Supplier<@Nullable ReplicaGroup> waiting =
        () -> take(plan.firstOn(graph), plan.firstOn(graph + 1));
    FirstPassage.run(worker, compiled, escapeCase.key(), width, goal, waiting, this);
  }

  @Override
  public SavedReplica start(int replica) {
    return new SavedReplica(replica, 0, new byte[0]);
  }

  @Override
  public synchronized void finish(
      int replica, long step, long early, long score, Supplier<byte[]> state) {
    ends[replica] = score == Goal.JAMMED ? step * parts - early : -step * parts;
    done++;
  }

  @Override
  public synchronized void stepped(long taken) {
    steps += (double) taken;
  }

  @Override
  protected synchronized double progress() {
    return Math.max(done, steps / (double) escapeCase.maxSteps()) / (plan.end() - plan.start());
  }

  @Override
  public synchronized void write(Encoder out) {
    out.put(next());
    out.putAll(parked(), group -> group.write(out));
    out.put(plan.start());
    out.putLongs(Arrays.copyOfRange(ends, plan.start(), next()));
  }

  @Override
  public synchronized void merge(Decoder in) {
    restore(in.getInt(), in.getAll(() -> ReplicaGroup.read(in)));
    int start = in.getInt();
    long[] stored = in.getLongs();
    System.arraycopy(stored, 0, ends, start, stored.length);
    done += (int) Arrays.stream(stored).filter(end -> end != 0).count();
    steps +=
        Arrays.stream(stored).mapToDouble(end -> (double) Math.abs(end) / (double) parts).sum()
            + parked().stream().mapToDouble(ReplicaGroup::parkedSteps).sum();
  }

  /** Those that have ended. */
  synchronized List<Replica> replicas() {
    return IntStream.range(0, ends.length)
        .filter(k -> ends[k] != 0)
        .mapToObj(k -> new Replica(k, (double) Math.abs(ends[k]) * resolution(), ends[k] < 0))
        .toList();
  }

  @Override
  EscapeResult.Measurement result(Consumer<String> warnings) {
    List<Replica> replicas = replicas();
    ParticleBalance balance = ParticleBalance.of(escapeCase.network());
    boolean mayBeFree = balance.created() < balance.mostAbsorbed() * (1 - 1e-12);
    return new SurvivalAnalysis(replicas, clusters(replicas), escapeCase.dt(), resolution())
        .result(mayBeFree, warnings);
  }

  @Override
  double varianceRatio() {
    return sharedClock && plan.graphs() == 1
        ? clusters(replicas()).varianceRatio(Replica::time)
        : Double.NaN;
  }

  private double resolution() {
    return escapeCase.dt() / (double) parts;
  }

  private Clusters clusters(List<Replica> replicas) {
    return plan.graphs() > 1
        ? new Clusters(replicas, plan::graphOf, false)
        : new Clusters(replicas, plan::groupOf, sharedClock);
  }
}
