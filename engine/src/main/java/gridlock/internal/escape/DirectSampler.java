package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Goal;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.FirstPassage;
import gridlock.internal.work.Plan;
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

  /** By replica: the step of its escape, its negative if censored, or 0 while it is not known. */
  private final long[] ends;

  private final List<SavedReplica> parked = new ArrayList<>();
  private int next;
  private int done;
  private double steps;

  DirectSampler(EscapeCase escapeCase) {
    this.escapeCase = escapeCase;
    plan = escapeCase.plan();
    ends = new long[plan.replicas()];
    next = plan.start();
  }

  @Override
  public boolean work(Worker worker) {
    int graph = waitingGraph();
    if (graph < 0) {
      return false;
    }
    Compiled compiled = escapeCase.compile(graph);
    Batch batch =
        worker.batch(compiled, escapeCase.key(), worker.width(compiled, plan.replicasPerGraph()));
    Goal goal =
        escapeCase.goal(
            compiled, Goal.ALL_PARTICLES, false, -1, Goal.JAMMED, escapeCase.maxSteps());
    FirstPassage.run(worker, compiled, batch, goal, new GraphReplicas(graph));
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
    out.putAll(parked, saved -> saved.write(out));
    out.put(plan.start());
    out.putLongs(Arrays.copyOfRange(ends, plan.start(), next));
  }

  @Override
  public synchronized void merge(Decoder in) {
    next = in.getInt();
    parked.addAll(in.getAll(() -> SavedReplica.read(in)));
    int start = in.getInt();
    long[] stored = in.getLongs();
    System.arraycopy(stored, 0, ends, start, stored.length);
    done += (int) Arrays.stream(stored).filter(end -> end != 0).count();
    steps +=
        Arrays.stream(stored).mapToDouble(end -> (double) Math.abs(end)).sum()
            + parked.stream().mapToDouble(saved -> (double) saved.step()).sum();
  }

  @Override
  public synchronized EscapeResult.Measurement result(Consumer<String> warnings) {
    List<EscapeResult.Replica> replicas =
        IntStream.range(0, ends.length)
            .filter(replica -> ends[replica] != 0)
            .mapToObj(
                replica ->
                    new EscapeResult.Replica(
                        replica,
                        (double) Math.abs(ends[replica]) * escapeCase.dt(),
                        ends[replica] < 0))
            .toList();
    IntUnaryOperator cluster = plan.graphs() > 1 ? plan::graphOf : IntUnaryOperator.identity();
    return new SurvivalAnalysis(replicas, cluster).result(escapeCase.dt(), warnings);
  }

  private synchronized int waitingGraph() {
    return !parked.isEmpty()
        ? plan.graphOf(parked.getLast().replica())
        : next < plan.end() ? plan.graphOf(next) : -1;
  }

  private synchronized @Nullable SavedReplica take(int graph) {
    for (int k = parked.size() - 1; k >= 0; k--) {
      if (plan.graphOf(parked.get(k).replica()) == graph) {
        return parked.remove(k);
      }
    }
    return next < plan.end() && plan.graphOf(next) == graph ? SavedReplica.empty(next++, 0) : null;
  }

  /** The replicas of one graph. */
  private final class GraphReplicas implements FirstPassage.Source {
    private final int graph;

    GraphReplicas(int graph) {
      this.graph = graph;
    }

    @Override
    public @Nullable SavedReplica next() {
      return take(graph);
    }

    @Override
    public void finish(int replica, long step, long score, IntUnaryOperator queue) {
      synchronized (DirectSampler.this) {
        ends[replica] = score == Goal.JAMMED ? step : -step;
        done++;
      }
    }

    @Override
    public void park(SavedReplica saved) {
      synchronized (DirectSampler.this) {
        parked.add(saved);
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
