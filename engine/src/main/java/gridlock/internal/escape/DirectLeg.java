package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Goal;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Race;
import gridlock.internal.work.Runner;
import gridlock.internal.work.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Waits for each replica to escape. Lanes are refilled from the replicas of the same graph. */
final class DirectLeg implements Leg {
  private final Course course;
  private final Plan plan;

  /** By replica: the step of its escape, its negative if censored, or 0 while it is not known. */
  private final long[] ends;

  private final List<Runner> parked = new ArrayList<>();
  private int next;
  private int done;
  private double steps;

  DirectLeg(Course course) {
    this.course = course;
    plan = course.plan();
    ends = new long[plan.replicas()];
    next = plan.start();
  }

  @Override
  public boolean work(Worker worker) {
    int graph = waitingGraph();
    if (graph < 0) {
      return false;
    }
    Compiled compiled = course.compile(graph);
    Batch batch =
        worker.batch(compiled, course.key(), worker.width(compiled, plan.replicasToAGraph()));
    Goal goal =
        course.goal(compiled, Goal.ALL_PARTICLES, false, -1, Goal.JAMMED, course.maxSteps());
    Race.run(worker, compiled, batch, goal, new Heat(graph));
    return true;
  }

  @Override
  public synchronized boolean isFinished() {
    return done == plan.end() - plan.start();
  }

  @Override
  public synchronized double progress() {
    return Math.max(done, steps / (double) course.maxSteps()) / (plan.end() - plan.start());
  }

  @Override
  public synchronized void write(Encoder out) {
    out.put(next);
    out.putAll(parked, runner -> runner.write(out));
    out.put(plan.start());
    out.putLongs(Arrays.copyOfRange(ends, plan.start(), next));
  }

  @Override
  public synchronized void merge(Decoder in) {
    next = in.getInt();
    parked.addAll(in.getAll(() -> Runner.read(in)));
    int start = in.getInt();
    long[] stored = in.getLongs();
    System.arraycopy(stored, 0, ends, start, stored.length);
    done += (int) Arrays.stream(stored).filter(end -> end != 0).count();
    steps +=
        Arrays.stream(stored).mapToDouble(end -> (double) Math.abs(end)).sum()
            + parked.stream().mapToDouble(runner -> (double) runner.step()).sum();
  }

  @Override
  public synchronized EscapeResult.Measurement result(Consumer<String> warnings) {
    List<EscapeResult.Replica> replicas =
        IntStream.range(0, ends.length)
            .filter(replica -> ends[replica] != 0)
            .mapToObj(
                replica ->
                    new EscapeResult.Replica(
                        replica, (double) Math.abs(ends[replica]) * course.dt(), ends[replica] < 0))
            .toList();
    IntUnaryOperator cluster = plan.graphs() > 1 ? plan::graphOf : IntUnaryOperator.identity();
    return new SurvivalAnalysis(replicas, cluster).result(course.dt(), warnings);
  }

  private synchronized int waitingGraph() {
    return !parked.isEmpty()
        ? plan.graphOf(parked.getLast().replica())
        : next < plan.end() ? plan.graphOf(next) : -1;
  }

  private synchronized @Nullable Runner take(int graph) {
    for (int k = parked.size() - 1; k >= 0; k--) {
      if (plan.graphOf(parked.get(k).replica()) == graph) {
        return parked.remove(k);
      }
    }
    return next < plan.end() && plan.graphOf(next) == graph ? Runner.empty(next++, 0) : null;
  }

  /** The replicas of one graph. */
  private final class Heat implements Race.Field {
    private final int graph;

    Heat(int graph) {
      this.graph = graph;
    }

    @Override
    public @Nullable Runner next() {
      return take(graph);
    }

    @Override
    public void finish(int replica, long step, long score, IntUnaryOperator queue) {
      synchronized (DirectLeg.this) {
        ends[replica] = score == Goal.JAMMED ? step : -step;
        done++;
      }
    }

    @Override
    public void park(Runner runner) {
      synchronized (DirectLeg.this) {
        parked.add(runner);
      }
    }

    @Override
    public void advanced(long taken) {
      synchronized (DirectLeg.this) {
        steps += (double) taken;
      }
    }
  }
}
