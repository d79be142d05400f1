package gridlock.internal.steady;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.experiment.Recording;
import gridlock.experiment.RunResult;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Memory;
import gridlock.internal.job.Job;
import gridlock.internal.job.Phase;
import gridlock.internal.job.Results;
import gridlock.internal.recording.Recorder;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.store.OldFormats;
import gridlock.internal.store.Settings;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
  private final Pilots pilots;

  /** All but the warm-ups. */
  private final Settings settings;

  private final List<Chain> chains = new ArrayList<>();
  private Optional<Recording> recorded = Optional.empty();

  private SteadyExperiment(Plan plan, SteadySettings steady, SweepSettings sweep, boolean isRun) {
    this.plan = plan;
    this.steady = steady;
    plan.shard().requireEnough("--replicas", plan.replicas());
    if ((long) sweep.chains().size() * sweep.sources().size() > Plan.MAX_POINTS) {
      throw new BadInputException(
          "--graph brings the sweep past the limit of " + Plan.MAX_POINTS + " points");
    }
    layout = new SweepLayout(plan, new Compiler(plan, sweep.sources()), steady, sweep, isRun);
    for (int chain = 0; !steady.start().isFree() && chain < layout.chains(); chain++) {
      Graph graph = layout.compiler.first(layout.source(chain));
      steady.start().on(layout.points(chain).getFirst().model().on(graph));
    }
    settings = fixedSettings();
    pilots = new Pilots(layout, settings);
  }

  public static RunResult run(Job job, SteadySettings steady, RecordingSettings recording) {
    Plan plan = job.plan();
    List<Point> point = List.of(new Point(plan.model(), false));
    SweepSettings one = new SweepSettings(List.of(plan.source()), List.of(point), false, true);
    SteadyExperiment experiment = new SteadyExperiment(plan, steady, one, true);
    int most = plan.precision().isEmpty() ? plan.replicas() : Precision.firstRound(plan);
    recording.check(plan, experiment.layout.graphs().getFirst(), most);
    if (recording.applies(plan)) {
      job.add(Monitor.Phase.RECORD, () -> experiment.recorder(recording));
    }
    return experiment.execute(job, _ -> {}).getFirst().result();
  }

  public static List<SweepPoint> sweep(
      Job job, SteadySettings steady, SweepSettings sweep, Consumer<SweepPoint> listener) {
    return new SteadyExperiment(job.plan(), steady, sweep, false).execute(job, listener);
  }

  private List<SweepPoint> execute(Job job, Consumer<SweepPoint> listener) {
    double shared = sharedBytes();
    Memory.require("this job", shared);
    if (!pilots.isFinished()) {
      job.add(Monitor.Phase.PILOT, () -> pilots);
    }
    Results<SweepPoint> results = new Results<>(listener);
    job.add(Monitor.Phase.SIMULATE, () -> simulation(results));
    Compiled sample = layout.compiler.largest(layout.models.getFirst(), layout.dt);
    Job.Needs needs = new Job.Needs(sample, shared, BYTES_PER_NODE_AND_LANE, layout.chains());
    job.execute(this::settings, layout.graphs().getFirst(), needs);
    return results.all();
  }

  private Phase simulation(Results<SweepPoint> results) {
    // A single result waits for the last checkpoint, since it may take a recording.
    boolean several = layout.chains() > 1 || layout.isLoop();
    for (int index = 0; index < layout.chains(); index++) {
      Chain chain = new Chain(layout, index, pilots.schedule(index));
      chains.add(chain);
      results.add(chain);
      for (int position : IntStream.range(0, chain.points.size()).toArray()) {
        results.expect(
            () -> several && chain.isFinished(position),
            () -> new Summary(layout, chain, position).result(recorded));
      }
    }
    return results;
  }

  /** The frames are moments of the time series, evenly thinned. */
  private Phase recorder(RecordingSettings recording) {
    Chain chain = chains.getFirst();
    Compiled compiled = chain.compile(0, 0);
    long[] moments = chain.schedule.moments;
    int frames = Math.min(moments.length, recording.frames(compiled.graph()));
    long[][] steps = new long[recording.replicas()][frames];
    for (long[] own : steps) {
      Arrays.setAll(own, frame -> moments[frame * (moments.length - 1) / (frames - 1)]);
    }
    Recorder recorder =
        new Recorder(plan, compiled, chain.key(0), steps, steady.start().on(compiled.network()));
    recorded = Optional.of(recorder.recording());
    return recorder;
  }

  private Settings fixedSettings() {
    String name = layout.isRun ? "run" : layout.isLoop() ? "sweep with hysteresis" : "sweep";
    Settings fixed = plan.settings(name, layout.dt);
    fixed.putCases(layout.graphs(), layout.models);
    // Laying out the steps checks the times as well.
    Schedule any = new Schedule(layout, 0, steady.warmup());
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
    if (!pilots.isFinished()) {
      all.put(Settings.LEAST_WARMUP, steady.warmup());
    } else {
      List<Schedule> schedules =
          IntStream.range(0, layout.chains()).mapToObj(pilots::schedule).toList();
      all.put(Settings.WARMUPS, schedules.stream().map(schedule -> schedule.start).toList());
      all.put(Settings.STRIDES, schedules.stream().map(schedule -> schedule.stride).toList());
    }
    return all;
  }

  private double sharedBytes() {
    double nodes = layout.graphs().stream().mapToDouble(Graph::nodes).sum();
    int points = layout.models.size();
    double tallies =
        (double) points * layout.graphs().size() * plan.graphs() / plan.shard().count();
    double perNode = BYTES_PER_NODE_TALLY + (layout.sweep.nodes() ? BYTES_PER_NODE_RESULT : 0);
    return layout.compiler.bytes()
        + BYTES_PER_TALLY * tallies
        + perNode * nodes * points
        + Integer.BYTES * plan.groupSize() * nodes;
  }
}
