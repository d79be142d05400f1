package gridlock.internal.recording;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.job.Experiment;
import gridlock.internal.job.Job;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.store.Settings;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.internal.work.TimeScales;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs every replica for a fixed time, and hands over its queues. */
public final class SnapshotExperiment extends Replay {
  private final Plan plan;
  private final Compiler compiler;
  private final double dt;
  private final long[] lastStep;
  private final int @Nullable [] start;
  private final BiConsumer<Integer, int[]> sink;

  private SnapshotExperiment(
      Plan plan, int @Nullable [] start, double time, BiConsumer<Integer, int[]> sink) {
    super(plan, new RandomKey(plan.seed(), 0), plan.start(), plan.end());
    this.plan = plan;
    this.start = start;
    this.sink = sink;
    compiler = new Compiler(plan, List.of(plan.source()));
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
    dt = plan.dt(scales, plan.stepping().dtToReach(Require.positive("--time", time), scales));
    lastStep = new long[] {Math.max(1, Plan.steps("--time", time, dt))};
  }

  public static void run(
      Job job, int @Nullable [] start, double time, BiConsumer<Integer, int[]> sink) {
    SnapshotExperiment snapshots = new SnapshotExperiment(job.plan(), start, time, sink);
    Compiled first = snapshots.compile(0);
    job.execute(
        Experiment.of(
            Settings.NONE,
            first.graph(),
            new Experiment.Needs(first, snapshots.compiler.bytes(), 0, 1),
            snapshots));
  }

  @Override
  Compiled compile(int graph) {
    return compiler.compile(plan.source(), graph, plan.model(), dt);
  }

  @Override
  int @Nullable [] firstQueues() {
    return start;
  }

  @Override
  long[] steps(int replica) {
    return lastStep;
  }

  @Override
  void accept(int replica, int frame, int[] queues) {
    sink.accept(replica, queues);
  }
}
