package gridlock.internal.steady;

import gridlock.experiment.RunResult;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Job;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Settings;
import gridlock.internal.work.TimeScales;
import gridlock.model.Model;
import java.util.List;
import java.util.function.Consumer;

/** Checks and starts a run or a sweep. A run is a sweep of one point that keeps more detail. */
public final class SteadyExperiment {
  /** A worker's sums and starting queues, and a parked copy of them. */
  private static final double BYTES_PER_NODE_AND_LANE = 17;

  private static final double BYTES_PER_TALLY = 8000;
  private static final double BYTES_PER_NODE_RESULT = 200;

  private SteadyExperiment() {}

  public static RunResult run(Job job, double warmup, double time) {
    List<List<Point>> one = List.of(List.of(new Point(job.plan().model(), false)));
    return execute(job, one, warmup, time, true, _ -> {}).getFirst().result();
  }

  public static List<SweepPoint> sweep(
      Job job,
      List<List<Point>> chains,
      double warmup,
      double time,
      Consumer<SweepPoint> listener) {
    return execute(job, chains, warmup, time, false, listener);
  }

  private static List<SweepPoint> execute(
      Job job,
      List<List<Point>> chains,
      double warmup,
      double time,
      boolean detail,
      Consumer<SweepPoint> listener) {
    Plan plan = job.plan();
    Require.notNegative("--warmup", warmup);
    Require.positive("--time", time);
    plan.shard().requireEnough("--replicas", plan.replicas());
    Compiler compiler = new Compiler(plan, List.of(plan.source()));
    Graph graph = compiler.first(plan.source());
    List<Model> models = chains.stream().flatMap(List::stream).map(Point::model).toList();
    int links = chains.getFirst().size();
    TimeScales scales = TimeScales.of(models.stream().map(model -> model.on(graph)), plan.scheme());
    double dt = Schedule.dt(plan, warmup, time, scales);
    double density =
        models.stream().mapToDouble(model -> model.density().orElse(0)).max().orElseThrow();
    double queue =
        Math.min(0x1p31, 100 + density + 2 * scales.creation() * (warmup + time) * links);
    Schedule schedule =
        new Schedule(
            plan.isGrouped(), dt, warmup, time, scales.unit(), queue * graph.nodes(), detail);

    Settings settings =
        new Settings(detail ? "run" : links > 1 ? "sweep with hysteresis" : "sweep", plan, dt);
    settings.putCases(List.of(graph), models);
    settings.put("--warmup in steps", schedule.start);
    settings.put("--time in steps", schedule.end - schedule.start);
    settings.put("sampling interval", schedule.stride);
    double shared =
        compiler.bytes()
            + BYTES_PER_TALLY * models.size() * plan.graphs() / plan.shard().count()
            + (detail ? BYTES_PER_NODE_RESULT * graph.nodes() : 0)
            + (plan.isGrouped() ? (double) Integer.BYTES * plan.groupSize() * graph.nodes() : 0);
    Memory.require("this job", shared);
    Compiled first = compiler.compile(plan.source(), 0, models.getFirst(), dt);
    SteadyProtocol protocol = new SteadyProtocol(plan, compiler, first, schedule, chains, listener);
    job.execute(
        protocol, settings, graph, dt, new Job.Needs(first, shared, BYTES_PER_NODE_AND_LANE));
    return protocol.results();
  }
}
