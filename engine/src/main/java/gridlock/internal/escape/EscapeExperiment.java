package gridlock.internal.escape;

import gridlock.BadInputException;
import gridlock.experiment.EscapeResult;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Job;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Schemes;
import gridlock.internal.work.Settings;
import gridlock.internal.work.TimeScales;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Checks and starts an escape. */
public final class EscapeExperiment {
  /**
   * The default dt as a share of the largest. Its error sits in an exponent; see docs/escape.md.
   */
  private static final double DT_SHARE = 1.0 / 3;

  private static final int FEWEST_CLOCKS = 8;
  private static final int MOST_RECORDED = 32;
  private static final String GROUP_SIZE = "replicas on a clock";
  private static final int MOST_TURNS = 16;
  private static final double BYTES_PER_RESULT = 160;

  private EscapeExperiment() {}

  public static List<EscapeResult> run(
      Job job,
      EscapeSettings escape,
      RecordingSettings recording,
      List<GraphSource> sources,
      List<Double> ps,
      Consumer<EscapeResult> listener) {
    Plan plan = escape.splitting() ? job.plan() : job.plan().withGroupSize(groupSize(job.plan()));
    check(plan, escape, sources.size() * (long) ps.size());
    List<Model> models = ps.stream().map(plan.model()::withP).toList();
    Compiler compiler = new Compiler(plan, sources);
    List<Graph> graphs = sources.stream().map(compiler::first).toList();
    if (recording.replicas() > 0
        && (escape.splitting() || escape.extrapolate() || sources.size() * ps.size() > 1)) {
      throw new BadInputException("--record takes one graph, p and dt, and --method direct");
    }
    // Later replicas begin when others end, so they could not be replayed by themselves.
    recording.check(plan, graphs.getFirst(), MOST_RECORDED);
    TimeScales scales =
        TimeScales.of(
            graphs.stream()
                .flatMap(graph -> models.stream().map(model -> creating(model.on(graph)))),
            plan.scheme());
    double dt = dt(plan, escape, scales);
    List<Double> dts =
        (escape.extrapolate() ? Extrapolation.SHARES : List.of(1.0))
            .stream().map(share -> share * dt).toList();
    GraphSource largest =
        Collections.max(sources, Comparator.comparingInt(source -> compiler.first(source).nodes()));
    int nodes = compiler.first(largest).nodes();
    double samplers = (double) sources.size() * models.size() * dts.size();
    double states = 4.0 * (nodes + 60) * plan.replicas();
    double shared =
        compiler.bytes()
            + (escape.splitting() ? states : BYTES_PER_RESULT * samplers * plan.replicas());
    Memory.require("this job", shared);

    List<EscapeProtocol.Series> cases = new ArrayList<>();
    for (GraphSource source : sources) {
      double level =
          escape
              .level()
              .orElseGet(() -> 2 * meanThreshold(models.getFirst().on(compiler.first(source))));
      for (Model model : models) {
        List<EscapeCase> escapeCases = new ArrayList<>();
        for (double step : dts) {
          int stride = EscapeCase.stride(plan, scales.unit(), step);
          long maxSteps =
              Math.max(1, Plan.steps("--max-time", escape.maxTime(), step) / stride) * stride;
          escapeCases.add(
              new EscapeCase(
                  plan,
                  compiler,
                  source,
                  model,
                  step,
                  scales.unit(),
                  level,
                  maxSteps,
                  cases.size() * dts.size() + escapeCases.size()));
        }
        List<LifetimeSampler> own =
            escapeCases.stream()
                .<LifetimeSampler>map(
                    escapeCase ->
                        escape.splitting()
                            ? new ForwardFluxSampler(escapeCase, escape)
                            : new DirectSampler(escapeCase))
                .toList();
        cases.add(new EscapeProtocol.Series(escapeCases.getFirst(), own));
      }
    }
    Settings settings = settings(plan, escape, dt);
    settings.putCases(graphs, models);
    EscapeProtocol protocol = new EscapeProtocol(job, recording, cases, listener);
    Compiled sample = compiler.compile(largest, 0, models.getFirst(), dt);
    job.execute(protocol, settings, graphs.getFirst(), dt, new Job.Needs(sample, shared, 3, 0));
    return protocol.results();
  }

  /**
   * The replicas that take turns on one clock. The more there are, the fewer lanes idle at the end;
   * but threads and shards need several clocks, and an error bar at least eight.
   */
  private static int groupSize(Plan plan) {
    if (plan.stored().containsKey(GROUP_SIZE)) {
      return Integer.parseInt(plan.stored().get(GROUP_SIZE));
    }
    int lanes = plan.groupSize();
    int replicas = Math.ceilDiv(plan.replicas(), plan.graphs());
    double turns = Math.clamp(Math.sqrt((double) replicas / lanes), 1, MOST_TURNS);
    long clocks =
        Math.max(plan.graphs() > 1 ? 1 : FEWEST_CLOCKS, Math.round(replicas / turns / lanes));
    return lanes == 1 ? 1 : (int) Math.ceilDiv(replicas, clocks);
  }

  private static double dt(Plan plan, EscapeSettings escape, TimeScales scales) {
    if (plan.isGrouped()) {
      return escape.splitting()
          ? plan.dt(scales.largestDt(), scales.splittingStep(plan.model().mu()))
          : plan.dtDividing(escape.maxTime(), scales.longStep(), scales);
    }
    boolean whole = !Schemes.of(plan.scheme()).hasStepError() || escape.extrapolate();
    return plan.dt(scales.largestDt(), Math.min(1, scales.unit() * (whole ? 1 : DT_SHARE)));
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

  private static Network creating(Network network) {
    if (network.meanP() == 0) {
      throw new BadInputException("--p must be above 0 for anything to escape");
    }
    return network;
  }

  static double meanThreshold(Network network) {
    return IntStream.range(0, network.graph().nodes())
        .map(network::threshold)
        .average()
        .orElseThrow();
  }

  private static Settings settings(Plan plan, EscapeSettings escape, double dt) {
    Settings settings =
        new Settings(escape.splitting() ? "escape by splitting" : "escape", plan, dt);
    escape.level().ifPresent(level -> settings.put("--level", level));
    settings.put("--max-time", escape.maxTime());
    settings.put("--extrapolate", escape.extrapolate());
    if (plan.isGrouped() && !escape.splitting()) {
      settings.put(GROUP_SIZE, plan.groupSize());
    }
    if (escape.splitting()) {
      settings.put("--repeats", escape.repeats());
      settings.put("--coordinate", escape.coordinate());
    }
    return settings;
  }
}
