package gridlock.internal.steady;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.experiment.Recording;
import gridlock.experiment.RunResult;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Memory;
import gridlock.internal.job.Experiment;
import gridlock.internal.job.Job;
import gridlock.internal.job.Phase;
import gridlock.internal.job.Results;
import gridlock.internal.recording.Recorder;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.OldFormats;
import gridlock.internal.store.Settings;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Checks a run or a sweep, and gives its job the phases: pilots, the simulation and a recording.
 */
public final class SteadyExperiment {
  /** A worker's sums and starting queues, and a parked copy of them. */
  private static final double BYTES_PER_NODE_AND_LANE = 17;

  private static final double BYTES_PER_TALLY = 8000;
  private static final double BYTES_PER_NODE_TALLY = 90;
  private static final double BYTES_PER_NODE_RESULT = 110;

  private final Plan plan;
  private final SteadySettings steady;
  private final SweepLayout layout;
  private final Results<SweepPoint> results;

  /** All but the warm-ups. */
  private final Settings settings;

  /** By chain; none until the pilots have found them. */
  private Supplier<Optional<List<Double>>> warmups;

  private List<Chain> chains = List.of();
  private Optional<Recording> recorded = Optional.empty();

  private SteadyExperiment(
      Plan plan,
      SteadySettings steady,
      SweepSettings sweep,
      boolean isRun,
      Consumer<SweepPoint> listener) {
    this.plan = plan;
    this.steady = steady;
    plan.shard().requireEnough("--replicas", plan.replicas());
    if ((long) sweep.chains().size() * sweep.sources().size() > Plan.MAX_POINTS) {
      throw new BadInputException(
          "--graph brings the sweep past the limit of " + Plan.MAX_POINTS + " points");
    }
    layout = new SweepLayout(plan, new Compiler(plan, sweep.sources()), steady, sweep, isRun);
    for (int chain = 0; !steady.start().isFree() && chain < layout.chains(); chain++) {
      steady
          .start()
          .on(
              layout
                  .points(chain)
                  .getFirst()
                  .model()
                  .on(layout.compiler.first(layout.source(chain))));
    }
    int points = layout.points(0).size();
    results =
        new Results<>(
            layout.chains() * points,
            index -> PointResults.of(layout, chains.get(index / points), index % points, recorded),
            listener);
    settings = fixedSettings();
    Optional<List<Double>> known = knownWarmups();
    warmups = () -> known;
  }

  public static RunResult run(Job job, SteadySettings steady, RecordingSettings recording) {
    Plan plan = job.plan();
    SweepSettings one =
        new SweepSettings(
            List.of(plan.source()), List.of(List.of(new Point(plan.model(), false))), false, true);
    SteadyExperiment experiment = new SteadyExperiment(plan, steady, one, true, _ -> {});
    recording.check(
        plan,
        experiment.layout.graphs().getFirst(),
        plan.precision().isEmpty() ? plan.replicas() : Precision.firstRound(plan));
    return experiment.execute(job, recording).getFirst().result();
  }

  public static List<SweepPoint> sweep(
      Job job, SteadySettings steady, SweepSettings sweep, Consumer<SweepPoint> listener) {
    return new SteadyExperiment(job.plan(), steady, sweep, false, listener)
        .execute(job, RecordingSettings.NONE);
  }

  private List<SweepPoint> execute(Job job, RecordingSettings recording) {
    double shared = sharedBytes();
    Memory.require("this job", shared);
    Map<Monitor.Phase, Supplier<Phase>> phases =
        new EnumMap<>(Map.of(Monitor.Phase.SIMULATE, this::simulation));
    if (warmups.get().isEmpty()) {
      Pilots pilots = new Pilots(layout);
      warmups = pilots::warmups;
      phases.put(Monitor.Phase.PILOT, () -> pilots);
    }
    if (recording.applies(plan)) {
      phases.put(Monitor.Phase.RECORD, () -> recorder(recording));
    }
    // Lays out the steps, which is a check as well.
    schedules();
    Compiled sample =
        layout.compiler.compile(layout.compiler.largest(), 0, layout.models.getFirst(), layout.dt);
    job.execute(
        new Experiment(
            this::settings,
            layout.graphs().getFirst(),
            new Experiment.Needs(sample, shared, BYTES_PER_NODE_AND_LANE, layout.chains()),
            phases));
    return results.all();
  }

  private Phase simulation() {
    List<Schedule> schedules = schedules();
    chains =
        IntStream.range(0, layout.chains())
            .mapToObj(chain -> new Chain(layout, chain, schedules.get(chain)))
            .toList();
    int points = layout.points(0).size();
    // A single result waits for the last checkpoint, since it may take a recording.
    return Phase.of(
        chains,
        () ->
            results.report(
                index ->
                    chains.size() * points > 1
                        && chains.get(index / points).isFinished(index % points)));
  }

  /** The frames are moments of the time series, evenly thinned. */
  private Phase recorder(RecordingSettings recording) {
    Chain chain = chains.getFirst();
    Compiled compiled = chain.compile(0, 0);
    long[] moments = chain.schedule.moments;
    int frames = Math.min(moments.length, recording.frames(compiled.graph()));
    long[][] steps = new long[recording.replicas()][];
    Arrays.fill(
        steps,
        IntStream.range(0, frames)
            .mapToLong(frame -> moments[frame * (moments.length - 1) / (frames - 1)])
            .toArray());
    Recorder recorder =
        new Recorder(plan, compiled, chain.key(0), steps, steady.start().on(compiled.network()));
    recorded = Optional.of(recorder.recording());
    return recorder;
  }

  /** The user's, or those that pilots have found for this job or for its other shards. */
  private Optional<List<Double>> knownWarmups() {
    if (!steady.autoWarmup()) {
      return Optional.of(Collections.nCopies(layout.chains(), steady.warmup()));
    }
    return plan.stored()
        .get(Settings.WARMUPS)
        .or(() -> steady.pilots().map(this::pilotsIn))
        .map(
            steps ->
                IntStream.range(0, layout.chains())
                    .mapToObj(
                        chain -> (double) steps.get(Math.min(chain, steps.size() - 1)) * layout.dt)
                    .toList());
  }

  private List<Long> pilotsIn(Path folder) {
    Settings theirs = CheckpointFile.latest(folder, _ -> {}).header().settings();
    theirs.require(
        settings,
        "cannot use the pilots in " + folder,
        Settings.WARMUPS,
        Settings.STRIDES,
        Settings.LEAST_WARMUP);
    return theirs
        .get(Settings.WARMUPS)
        .orElseThrow(
            () ->
                new BadInputException(
                    "the pilots in " + folder + " have not finished; resume them first"));
  }

  /** With the least warm-up, while pilots are at work. */
  private List<Schedule> schedules() {
    Optional<List<Double>> found = warmups.get();
    return IntStream.range(0, layout.chains())
        .mapToObj(
            chain ->
                layout.schedule(chain, found.map(all -> all.get(chain)).orElse(steady.warmup())))
        .toList();
  }

  private Settings fixedSettings() {
    Settings fixed =
        plan.settings(
            layout.isRun ? "run" : layout.isLoop() ? "sweep with hysteresis" : "sweep", layout.dt);
    fixed.putCases(layout.graphs(), layout.models);
    Schedule any = layout.schedule(0, 0);
    fixed.put("--time in steps", any.end - any.start);
    OldFormats.putEstimators(fixed, plan.stored());
    if (layout.cutsBacklog()) {
      fixed.put("--keep-backlog", false);
    }
    if (!steady.start().isFree()) {
      fixed.put("--start", steady.start().name());
    }
    return fixed;
  }

  private Settings settings() {
    Settings all = new Settings(new LinkedHashMap<>(settings.values()));
    if (warmups.get().isEmpty()) {
      all.put(Settings.LEAST_WARMUP, steady.warmup());
    } else {
      List<Schedule> schedules = schedules();
      all.put(Settings.WARMUPS, schedules.stream().map(schedule -> schedule.start).toList());
      all.put(Settings.STRIDES, schedules.stream().map(schedule -> schedule.stride).toList());
    }
    return all;
  }

  private double sharedBytes() {
    double nodes = layout.graphs().stream().mapToDouble(Graph::nodes).sum();
    double tallies =
        (double) layout.models.size()
            * layout.graphs().size()
            * plan.graphs()
            / plan.shard().count();
    return layout.compiler.bytes()
        + BYTES_PER_TALLY * tallies
        + (BYTES_PER_NODE_TALLY + (layout.sweep.nodes() ? BYTES_PER_NODE_RESULT : 0))
            * nodes
            * layout.models.size()
        + Integer.BYTES * plan.groupSize() * nodes;
  }
}
