package gridlock.internal.escape;

import gridlock.BadInputException;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.Monitor;
import gridlock.experiment.Recording;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.internal.job.Job;
import gridlock.internal.job.Results;
import gridlock.internal.recording.Recorder;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.store.Settings;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Schemes;
import gridlock.internal.work.TimeScales;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Checks an escape, and gives its job the phases: the simulation and a recording. */
public final class EscapeExperiment {
  /**
   * The default dt as a share of the largest. Its error sits in an exponent; see docs/escape.md.
   */
  private static final double DT_SHARE = 1.0 / 3;

  private static final int MOST_RECORDED = 32;
  private static final double BYTES_PER_RESULT = 160;

  private final Job job;
  private final Plan plan;
  private final EscapeSettings escape;
  private final RecordingSettings recording;
  private final List<GraphSource> sources;
  private final List<Model> models;
  private final Compiler compiler;
  private final List<Graph> graphs;
  private final TimeScales scales;
  private final double dt;
  private final List<EscapeSeries> cases = new ArrayList<>();
  private Optional<Recording> recorded = Optional.empty();

  public EscapeExperiment(
      Job job,
      EscapeSettings escape,
      RecordingSettings recording,
      List<GraphSource> sources,
      List<Double> ps) {
    this.job = job;
    this.escape = escape;
    this.recording = recording;
    this.sources = sources;
    plan = escape.splitting() ? job.plan() : job.plan().withGroupSizes(groupSizes(job.plan()));
    check(plan, escape, sources.size() * (long) ps.size());
    if (recording.replicas() > 0
        && (escape.splitting() || escape.extrapolate() || sources.size() * ps.size() > 1)) {
      throw new BadInputException("--record takes one graph, p and dt, and --method direct");
    }
    models = ps.stream().map(plan.model()::withP).toList();
    compiler = new Compiler(plan, sources);
    graphs = sources.stream().map(compiler::first).toList();
    scales = TimeScales.of(graphs, models, plan.scheme());
    double share = !Schemes.of(plan.scheme()).hasStepError() || escape.extrapolate() ? 1 : DT_SHARE;
    double fallback =
        escape.splitting()
            ? plan.stepping().dtToSplit(plan.model().mu(), share, scales)
            : plan.stepping().dtToEscape(escape.maxTime(), share, scales);
    dt = plan.dt(scales, fallback);
  }

  public List<EscapeResult> run(Consumer<EscapeResult> listener) {
    // Later replicas begin when others end, so they could not be replayed by themselves.
    recording.check(plan, graphs.getFirst(), MOST_RECORDED);
    List<Double> shares = escape.extrapolate() ? Extrapolation.SHARES : List.of(1.0);
    int nodes = graphs.stream().mapToInt(Graph::nodes).max().orElseThrow();
    double perReplica =
        escape.splitting()
            ? 4.0 * (nodes + 60)
            : BYTES_PER_RESULT * sources.size() * models.size() * shares.size();
    double shared = compiler.bytes() + perReplica * plan.replicas();
    Memory.require("this job", shared);
    sources.forEach(source -> models.forEach(model -> cases.add(series(source, model, shares))));

    Results<EscapeResult> results = new Results<>(listener);
    for (EscapeSeries one : cases) {
      one.samplers().forEach(results::add);
      // A result waits for its recording.
      results.expect(
          () -> recording.replicas() == 0 && one.isFinished(), () -> one.result(recorded));
    }
    job.add(Monitor.Phase.SIMULATE, () -> results);
    if (recording.applies(plan)) {
      job.add(Monitor.Phase.RECORD, this::recorder);
    }
    Settings settings = settings();
    Compiled sample = compiler.largest(models.getFirst(), dt);
    job.execute(() -> settings, graphs.getFirst(), new Job.Needs(sample, shared, 3, 0));
    return results.all();
  }

  private Recorder recorder() {
    Recorder recorder = cases.getFirst().recorder(recording);
    recorded = Optional.of(recorder.recording());
    return recorder;
  }

  private EscapeSeries series(GraphSource source, Model model, List<Double> shares) {
    Network network = model.on(compiler.first(source));
    if (network.meanP() == 0) {
      throw new BadInputException("--p must be above 0 for anything to escape");
    }
    double level = escape.level().orElseGet(() -> 2 * meanThreshold(network));
    List<LifetimeSampler<?>> samplers = new ArrayList<>();
    for (double share : shares) {
      double step = share * dt;
      int stride = plan.stepping().checkingStride(scales.unit(), step);
      long maxSteps =
          Math.max(1, Plan.steps("--max-time", escape.maxTime(), step) / stride) * stride;
      int substream = cases.size() * shares.size() + samplers.size();
      EscapeCase escapeCase =
          new EscapeCase(
              plan, compiler, source, model, step, scales.unit(), level, maxSteps, substream);
      samplers.add(
          escape.splitting()
              ? new ForwardFluxSampler(escapeCase, escape)
              : new DirectSampler(escapeCase));
    }
    return new EscapeSeries(samplers);
  }

  /** A stored job keeps its groups, and what an extension adds is grouped as in a fresh job. */
  private static NavigableMap<Integer, Integer> groupSizes(Plan plan) {
    int fresh = plan.stepping().replicasOnClock(plan.replicas(), plan.graphs());
    NavigableMap<Integer, Integer> sizes =
        plan.stored().get(Settings.GROUP_SIZES).orElseGet(() -> Plan.groupsOf(fresh));
    if (plan.isExtension() && plan.graphs() == 1) {
      // Also at the same size: the new replicas cannot join a last group that has already run.
      sizes.put(plan.stored().get(Settings.REPLICAS).orElseThrow(), fresh);
    }
    return sizes;
  }

  private static void check(Plan plan, EscapeSettings escape, long cases) {
    if (plan.model().isConserved()) {
      throw new BadInputException(
          "--density conserves the particles, so nothing can escape; give --p and --mu");
    }
    if (cases == 0 || cases > Plan.MAX_POINTS) {
      throw new BadInputException(
          "--graph and --p must give from 1 to " + Plan.MAX_POINTS + " cases, not " + cases);
    }
    if (plan.precision().isPresent()) {
      throw new BadInputException("--precision goes with run and sweep");
    }
    if (escape.extrapolate() && !Schemes.of(plan.scheme()).hasStepError()) {
      throw new BadInputException(
          "--extrapolate has nothing to do: --scheme " + plan.scheme() + " has no error from dt");
    }
    if (escape.level().orElse(0) > Integer.MAX_VALUE) {
      throw new BadInputException("--level is above the longest queue, " + Integer.MAX_VALUE);
    }
    if (!escape.splitting()) {
      plan.shard().requireEnough("--replicas", plan.replicas());
      return;
    }
    plan.shard().requireEnough("--repeats", escape.repeats());
    Require.between(
        "--replicas for splitting", plan.replicas(), 16, Plan.MAX_REPLICAS / escape.repeats());
    if (plan.graphs() > 1) {
      throw new BadInputException(
          "--graphs does not go with --method splitting, which estimates the lifetime of one graph");
    }
  }

  static double meanThreshold(Network network) {
    return IntStream.range(0, network.graph().nodes())
        .map(network::threshold)
        .average()
        .orElseThrow();
  }

  private Settings settings() {
    Settings settings = plan.settings(escape.splitting() ? "escape by splitting" : "escape", dt);
    escape.level().ifPresent(level -> settings.put("--level", level));
    settings.put("--max-time", escape.maxTime());
    settings.put("--extrapolate", escape.extrapolate());
    if (plan.stepping().sharesClocks() && !escape.splitting()) {
      settings.put(Settings.GROUP_SIZES, plan.groupSizes());
    }
    if (escape.splitting()) {
      settings.put(Settings.REPEATS, escape.repeats());
      settings.put("--coordinate", escape.coordinate());
    }
    settings.putCases(graphs, models);
    return settings;
  }
}
