package gridlock.internal.steady;

import gridlock.BadInputException;
import gridlock.experiment.RunResult;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Memory;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.store.Header;
import gridlock.internal.store.Shard;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Job;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Settings;
import gridlock.internal.work.TimeScales;
import gridlock.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Checks and starts a run or a sweep. A run is a sweep of one point that keeps more detail. */
public final class SteadyExperiment {
  /** A worker's sums and starting queues, and a parked copy of them. */
  private static final double BYTES_PER_NODE_AND_LANE = 17;

  private static final double BYTES_PER_TALLY = 8000;
  private static final double BYTES_PER_NODE_TALLY = 90;
  private static final double BYTES_PER_NODE_RESULT = 110;
  private static final String WARMUP = "--warmup in steps";

  private final Job job;
  private final Plan plan;
  private final SteadySettings steady;
  private final SweepSettings sweep;
  private final boolean isRun;
  private final Compiler compiler;
  private final List<Model> models;
  private final TimeScales scales;
  private final double dt;

  private SteadyExperiment(Job job, SteadySettings steady, SweepSettings sweep, boolean isRun) {
    this.job = job;
    this.steady = steady;
    this.sweep = sweep;
    this.isRun = isRun;
    plan = job.plan();
    plan.shard().requireEnough("--replicas", plan.replicas());
    models = sweep.chains().stream().flatMap(List::stream).map(Point::model).toList();
    if ((long) sweep.chains().size() * sweep.sources().size() > Plan.MAX_POINTS) {
      throw new BadInputException(
          "--graph brings the sweep past the limit of " + Plan.MAX_POINTS + " points");
    }
    compiler = new Compiler(plan, sweep.sources());
    scales =
        TimeScales.of(
            graphs().stream().flatMap(graph -> models.stream().map(model -> model.on(graph))),
            plan.scheme());
    for (int chain = 0;
        !steady.startName().equals(SteadySettings.FREE) && chain < sweep.chains().size();
        chain++) {
      Model model = sweep.chains().get(chain).getFirst().model();
      graphs().forEach(graph -> steady.start().on(model.on(graph)));
    }
    dt = Schedule.dt(plan, steady.warmup(), steady.time(), scales);
  }

  public static RunResult run(Job job, SteadySettings steady, RecordingSettings recording) {
    Plan plan = job.plan();
    SweepSettings one =
        new SweepSettings(
            List.of(plan.source()), List.of(List.of(new Point(plan.model(), false))), false, true);
    SteadyExperiment experiment = new SteadyExperiment(job, steady, one, true);
    recording.check(
        plan, experiment.graphs().getFirst(), Precision.firstRound(plan.withShard(Shard.WHOLE)));
    return experiment.execute(recording, _ -> {}).getFirst().result();
  }

  public static List<SweepPoint> sweep(
      Job job, SteadySettings steady, SweepSettings sweep, Consumer<SweepPoint> listener) {
    return new SteadyExperiment(job, steady, sweep, false)
        .execute(RecordingSettings.NONE, listener);
  }

  private List<SweepPoint> execute(RecordingSettings recording, Consumer<SweepPoint> listener) {
    double shared = sharedBytes();
    Memory.require("this job", shared);
    List<Chain> chains = new ArrayList<>();
    Iterator<String> stored = List.of(plan.stored().getOrDefault(WARMUP, "").split(",")).iterator();
    String steps = "";
    for (GraphSource source : sweep.sources()) {
      for (List<Point> points : sweep.chains()) {
        steps = stored.hasNext() ? stored.next() : steps;
        double warmup =
            !steady.autoWarmup()
                ? steady.warmup()
                : steps.isEmpty()
                    ? pilotWarmup(source, points)
                    : (double) Long.parseLong(steps) * dt;
        chains.add(
            new Chain(
                plan, schedule(source, warmup), source, points, chains.size() * points.size()));
      }
    }
    GraphSource largest =
        Collections.max(
            sweep.sources(), Comparator.comparingInt(source -> compiler.first(source).nodes()));
    Compiled sample = compiler.compile(largest, 0, models.getFirst(), dt);
    SteadyProtocol protocol =
        new SteadyProtocol(
            plan,
            compiler,
            steady,
            sweep,
            chains,
            new PointResults(job, compiler, steady, recording, sweep.nodes()),
            listener);
    job.execute(
        protocol,
        settings(chains),
        graphs().getFirst(),
        dt,
        new Job.Needs(sample, shared, BYTES_PER_NODE_AND_LANE, chains.size()));
    return protocol.results();
  }

  private double pilotWarmup(GraphSource source, List<Point> points) {
    if (job.isDryRun()) {
      return steady.warmup();
    }
    Job pilot = job.aside(plan.aside(compiler.first(source), PilotWarmup.REPLICAS, ~plan.seed()));
    SweepSettings chain =
        new SweepSettings(List.of(pilot.plan().source()), List.of(points), sweep.backlog(), false);
    return PilotWarmup.find(
        steady.warmup(),
        scales.unit(),
        warmup ->
            sweep(
                pilot,
                new SteadySettings(
                    warmup,
                    Math.min(warmup, Math.max(steady.time(), warmup / 4)),
                    false,
                    steady.startName(),
                    steady.start()),
                chain,
                _ -> {}));
  }

  private Schedule schedule(GraphSource source, double warmup) {
    double density =
        models.stream().mapToDouble(model -> model.density().orElse(0)).max().orElseThrow();
    double time = (warmup + steady.time()) * sweep.chains().getFirst().size();
    double queue =
        steady.startName().equals(SteadySettings.FREE)
            ? Math.min(0x1p31, 100 + density + 2 * scales.creation() * time)
            : 0x1p31;
    return new Schedule(
        plan.isGrouped(),
        dt,
        warmup,
        steady.time(),
        scales.unit(),
        queue * compiler.first(source).nodes(),
        isRun);
  }

  private Settings settings(List<Chain> chains) {
    boolean loop = sweep.chains().getFirst().size() > 1;
    Settings settings =
        new Settings(isRun ? "run" : loop ? "sweep with hysteresis" : "sweep", plan, dt);
    settings.putCases(graphs(), models);
    settings.putEach(WARMUP, chains, chain -> chain.schedule.start);
    settings.putEach("--time in steps", chains, chain -> chain.schedule.end - chain.schedule.start);
    settings.putEach("sampling interval", chains, chain -> chain.schedule.stride);
    if (!plan.isLegacy()) {
      settings.put(Header.ESTIMATORS, 2);
    }
    if (loop && !plan.isLegacy() && !sweep.backlog() && !plan.model().isConserved()) {
      settings.put("--keep-backlog", false);
    }
    if (!steady.startName().equals(SteadySettings.FREE)) {
      settings.put("--start", steady.startName());
    }
    return settings;
  }

  private double sharedBytes() {
    double nodes = graphs().stream().mapToDouble(Graph::nodes).sum();
    double tallies =
        (double) models.size() * sweep.sources().size() * plan.graphs() / plan.shard().count();
    return compiler.bytes()
        + BYTES_PER_TALLY * tallies
        + (BYTES_PER_NODE_TALLY + (sweep.nodes() ? BYTES_PER_NODE_RESULT : 0))
            * nodes
            * models.size()
        + (plan.isGrouped() ? Integer.BYTES * plan.groupSize() * nodes : 0);
  }

  private List<Graph> graphs() {
    return sweep.sources().stream().map(compiler::first).toList();
  }
}
