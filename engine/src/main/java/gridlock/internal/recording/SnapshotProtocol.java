package gridlock.internal.recording;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Job;
import gridlock.internal.work.Plan;
import gridlock.internal.work.SavedReplica;
import gridlock.internal.work.Settings;
import gridlock.internal.work.TimeScales;
import gridlock.internal.work.UnstoredProtocol;
import gridlock.internal.work.Worker;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs every replica for a fixed time, and hands over its queues. It is never stored. */
public final class SnapshotProtocol implements UnstoredProtocol {
  private final Plan plan;
  private final Compiler compiler;
  private final Compiled first;
  private final long steps;
  private final int @Nullable [] start;
  private final BiConsumer<Integer, int[]> sink;
  private int next;
  private int done;

  private SnapshotProtocol(
      Plan plan,
      Compiler compiler,
      Compiled first,
      long steps,
      int @Nullable [] start,
      BiConsumer<Integer, int[]> sink) {
    this.plan = plan;
    this.compiler = compiler;
    this.first = first;
    this.steps = steps;
    this.start = start;
    this.sink = sink;
    next = plan.start();
  }

  public static void run(
      Job job, int @Nullable [] start, double time, BiConsumer<Integer, int[]> sink) {
    Plan plan = job.plan();
    if (job.isStored()) {
      throw new BadInputException("snapshots go to the caller, so no checkpoint can hold them");
    }
    Compiler compiler = new Compiler(plan, List.of(plan.source()));
    Graph graph = compiler.first(plan.source());
    if (start != null
        && (plan.graphs() > 1
            || start.length != graph.nodes()
            || Arrays.stream(start).anyMatch(queue -> queue < 0))) {
      throw new BadInputException(
          "a start needs one graph, and a queue from 0 up for each of its nodes");
    }
    Network network = plan.model().on(graph);
    if (start != null) {
      StartingQueues.requireParticles(network, start);
    }
    TimeScales scales = TimeScales.of(Stream.of(network), plan.scheme());
    double dt =
        plan.dtDividing(
            Require.positive("--time", time),
            plan.isGrouped() ? scales.longStep() : scales.shortStep(),
            scales);
    Compiled first = compiler.compile(plan.source(), 0, plan.model(), dt);
    job.execute(
        new SnapshotProtocol(
            plan, compiler, first, Math.max(1, Plan.steps("--time", time, dt)), start, sink),
        new Settings("snapshots", plan, dt),
        graph,
        dt,
        new Job.Needs(first, compiler.bytes(), 0, 1));
  }

  @Override
  public boolean work(Worker worker) {
    int width = worker.width(first, plan.replicasPerGraph());
    int[] replicas = take(width);
    if (replicas.length == 0) {
      return false;
    }
    Compiled compiled =
        compiler.compile(plan.source(), plan.graphOf(replicas[0]), plan.model(), first.dt());
    RandomKey key = new RandomKey(plan.seed(), 0);
    Batch batch = worker.batch(compiled, key, width);
    batch.start(replicas, 0);
    StartingQueues.put(start, compiled.network(), key, batch, replicas);
    if (UnstoredProtocol.advance(worker, compiled, batch, steps, replicas.length)) {
      deliver(batch, replicas, compiled.graph().nodes());
    }
    return true;
  }

  @Override
  public synchronized boolean isFinished() {
    return done == plan.end() - plan.start();
  }

  @Override
  public synchronized double progress() {
    return (double) done / (plan.end() - plan.start());
  }

  private synchronized int[] take(int width) {
    int from = next;
    next = plan.batchEnd(from, width, plan.end());
    return IntStream.range(from, next).toArray();
  }

  private synchronized void deliver(Batch batch, int[] replicas, int nodes) {
    for (int lane = 0; lane < replicas.length; lane++) {
      int[] queues = new int[nodes];
      SavedReplica.copyQueues(batch, lane, queues);
      sink.accept(replicas[lane], queues);
    }
    done += replicas.length;
  }
}
