package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.internal.kernels.Goal;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.FirstPassage;
import gridlock.internal.work.ParticleBalance;
import gridlock.internal.work.Plan;
import gridlock.internal.work.ReplicaGroup;
import gridlock.internal.work.SavedReplica;
import gridlock.internal.work.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a lifetime by brute force: each replica runs until it escapes or is censored. A free
 * lane goes to the next replica of the same graph.
 */
final class DirectSampler implements LifetimeSampler {
  private final EscapeCase escapeCase;
  private final Plan plan;

  /**
   * By replica: the time of its escape in {@link #parts} of a step, its negative if censored, or 0
   * while it is not known.
   */
  private final long[] ends;

  private final long parts;
  private final List<ReplicaGroup> parked = new ArrayList<>();
  private int next;
  private int done;
  private double steps;

  DirectSampler(EscapeCase escapeCase) {
    this.escapeCase = escapeCase;
    plan = escapeCase.plan();
    ends = new long[plan.replicas()];
    next = plan.start();
    parts = plan.isGrouped() ? FirstPassage.STEP_PARTS : 1;
  }

  @Override
  public boolean work(Worker worker) {
    int graph = waitingGraph();
    if (graph < 0) {
      return false;
    }
    Compiled compiled = escapeCase.compile(graph);
    int groups = Math.ceilDiv(plan.replicasPerGraph(), plan.groupSize());
    int width = worker.width(compiled, groups * compiled.program().groupSize());
    Goal goal =
        escapeCase.goal(
            compiled, Goal.ALL_PARTICLES, false, -1, Goal.JAMMED, escapeCase.maxSteps());
    FirstPassage.run(worker, compiled, escapeCase.key(), width, goal, new GraphReplicas(graph));
    return true;
  }

  @Override
  public synchronized boolean isFinished() {
    return done == plan.end() - plan.start();
  }

  @Override
  public synchronized double progress() {
    return Math.max(done, steps / (double) escapeCase.maxSteps()) / (plan.end() - plan.start());
  }

  @Override
  public synchronized void write(Encoder out) {
    out.put(next);
    out.putAll(parked, group -> group.write(out, plan.isGrouped()));
    out.put(plan.start());
    out.putLongs(Arrays.copyOfRange(ends, plan.start(), next));
  }

  @Override
  public synchronized void merge(Decoder in) {
    next = in.getInt();
    parked.addAll(in.getAll(() -> ReplicaGroup.read(in, plan.isGrouped())));
    int start = in.getInt();
    long[] stored = in.getLongs();
    System.arraycopy(stored, 0, ends, start, stored.length);
    done += (int) Arrays.stream(stored).filter(end -> end != 0).count();
    steps +=
        Arrays.stream(stored).mapToDouble(end -> (double) Math.abs(end) / (double) parts).sum()
            + parked.stream().mapToDouble(ReplicaGroup::parkedSteps).sum();
  }

  @Override
  public synchronized EscapeResult.Measurement result(Consumer<String> warnings) {
    double resolution = escapeCase.dt() / (double) parts;
    List<EscapeResult.Replica> replicas =
        IntStream.range(0, ends.length)
            .filter(replica -> ends[replica] != 0)
            .mapToObj(
                replica ->
                    new EscapeResult.Replica(
                        replica, (double) Math.abs(ends[replica]) * resolution, ends[replica] < 0))
            .toList();
    ParticleBalance balance =
        ParticleBalance.of(escapeCase.model().on(escapeCase.compiler().first(escapeCase.source())));
    boolean mayBeFree = balance.created() < balance.mostAbsorbed() * (1 - 1e-12);
    return new SurvivalAnalysis(replicas, clusters(replicas))
        .result(escapeCase.dt(), resolution, mayBeFree, warnings);
  }

  @Override
  public double varianceRatio(EscapeResult.Measurement result) {
    List<EscapeResult.Replica> replicas = ((EscapeResult.Direct) result).replicas();
    return plan.isGrouped() && plan.graphs() == 1
        ? clusters(replicas).varianceRatio(EscapeResult.Replica::time)
        : Double.NaN;
  }

  private Clusters clusters(List<EscapeResult.Replica> replicas) {
    return plan.graphs() > 1
        ? new Clusters(replicas, plan::graphOf, false)
        : new Clusters(replicas, plan::groupOf, plan.isGrouped());
  }

  private synchronized int waitingGraph() {
    return !parked.isEmpty()
        ? plan.graphOf(parked.getLast().first)
        : next < plan.end() ? plan.graphOf(next) : -1;
  }

  private synchronized @Nullable ReplicaGroup take(int graph) {
    for (int k = parked.size() - 1; k >= 0; k--) {
      if (plan.graphOf(parked.get(k).first) == graph) {
        return parked.remove(k);
      }
    }
    if (next == plan.end() || plan.graphOf(next) != graph) {
      return null;
    }
    int first = next;
    next = plan.groupFrom(first + 1);
    return new ReplicaGroup(first, next, 0);
  }

  /** The replicas of one graph. */
  private final class GraphReplicas implements FirstPassage.Source {
    private final int graph;

    GraphReplicas(int graph) {
      this.graph = graph;
    }

    @Override
    public @Nullable ReplicaGroup nextGroup() {
      return take(graph);
    }

    @Override
    public SavedReplica start(int replica) {
      return SavedReplica.empty(replica, 0);
    }

    @Override
    public void finish(int replica, long step, long early, long score, IntUnaryOperator queue) {
      synchronized (DirectSampler.this) {
        ends[replica] = score == Goal.JAMMED ? step * parts - early : -step * parts;
        done++;
      }
    }

    @Override
    public void park(ReplicaGroup group) {
      synchronized (DirectSampler.this) {
        parked.add(group);
      }
    }

    @Override
    public void advanced(long taken) {
      synchronized (DirectSampler.this) {
        steps += (double) taken;
      }
    }
  }
}
