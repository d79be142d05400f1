package gridlock.internal.recording;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.graph.Graph;
import gridlock.internal.Require;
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
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs every replica for a fixed time, and hands over its queues. */
public final class SnapshotExperiment {
  private SnapshotExperiment() {}

  public static void run(
      Job job, int @Nullable [] start, double time, BiConsumer<Integer, int[]> sink) {
    Plan plan = job.plan();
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
    TimeScales scales = TimeScales.of(network, plan.scheme());
    double dt =
        plan.dt(scales, plan.stepping().dtToReach(Require.positive("--time", time), scales));
    long[] last = {Math.max(1, Plan.steps("--time", time, dt))};
    IntFunction<Compiled> programs =
        draw -> compiler.compile(plan.source(), draw, plan.model(), dt);
    Replay.Course course =
        new Replay.Course(programs, new RandomKey(plan.seed(), 0), start, _ -> last);
    Replay.Sink each = (replica, _, queues) -> sink.accept(replica, queues);
    job.add(Monitor.Phase.SIMULATE, () -> new Replay(plan, plan.start(), plan.end(), course, each));
    job.execute(
        () -> Settings.NONE, graph, new Job.Needs(programs.apply(0), compiler.bytes(), 0, 1));
  }
}
