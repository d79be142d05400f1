package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.internal.critical.CriticalExperiment;
import gridlock.internal.escape.EscapeExperiment;
import gridlock.internal.escape.EscapeSettings;
import gridlock.internal.job.Job;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.recording.SnapshotExperiment;
import gridlock.internal.steady.SteadyExperiment;
import gridlock.internal.steady.SteadySettings;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Shard;
import gridlock.internal.store.Storage;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Schemes;
import gridlock.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An ensemble of replicas of a model on a graph. Immutable.
 *
 * <pre>{@code
 * RunResult result =
 *     Simulation.of(GraphSource.lattice(32), Model.open(0.12, 0.2)).withSeed(1).run(500, 500);
 * }</pre>
 *
 * <p>Results depend on the seed and the settings, never on the hardware, shards or restarts. Bad
 * settings throw {@link gridlock.BadInputException} before any work is done.
 */
public final class Simulation {
  /** The replicas of a run or sweep, unless others are given. */
  public static final int DEFAULT_REPLICAS = 256;

  /** The replicas of an escape, unless others are given. */
  public static final int DEFAULT_ESCAPE_REPLICAS = 1024;

  /** Takes one replica's queues, by node. Calls come one at a time, in no fixed order. */
  public interface Snapshots {
    void accept(int replica, int[] queues);
  }

  private final GraphSource source;
  private final Model model;
  private OptionalInt replicas = OptionalInt.empty();
  private int graphs = 1;
  private OptionalLong seed = OptionalLong.empty();
  private Optional<Scheme> scheme = Optional.empty();
  private OptionalDouble dt = OptionalDouble.empty();
  private OptionalDouble precision = OptionalDouble.empty();
  private boolean autoWarmup;
  private Optional<Path> pilots = Optional.empty();
  private Start start = Start.free();
  private RecordingSettings recording = RecordingSettings.NONE;
  private Shard shard = Shard.WHOLE;
  private Hardware hardware = Hardware.auto();
  private Storage storage = Storage.NONE;
  private Monitor monitor = Monitor.SILENT;

  private Simulation(GraphSource source, Model model) {
    this.source = source;
    this.model = model;
  }

  public static Simulation of(GraphSource source, Model model) {
    return new Simulation(source, model);
  }

  public static Simulation of(Graph graph, Model model) {
    return of(GraphSource.of(graph), model);
  }

  /** For splitting, this is the number of trials at each interface. */
  public Simulation withReplicas(int count) {
    Require.between("--replicas", count, 1, Plan.MAX_REPLICAS);
    return with(copy -> copy.replicas = OptionalInt.of(count));
  }

  /** Spreads the replicas over this many draws of a random graph. */
  public Simulation withGraphs(int count) {
    return with(copy -> copy.graphs = Require.atLeast("--graphs", count, 1));
  }

  /** Without a seed, each experiment picks one and tells its {@link Monitor}. */
  public Simulation withSeed(long value) {
    return with(copy -> copy.seed = OptionalLong.of(value));
  }

  /** By default {@link Scheme#SHARED_CLOCK}, and {@link Scheme#PAIRWISE} for an extrapolation. */
  public Simulation withScheme(Scheme value) {
    return with(copy -> copy.scheme = Optional.of(value));
  }

  /**
   * The length of a step. Times are rounded to whole steps. Only an approximate scheme needs it
   * short.
   */
  public Simulation withDt(double value) {
    return with(copy -> copy.dt = OptionalDouble.of(Require.positive("--dt", value)));
  }

  /**
   * Lets a run or sweep stop adding replicas at this relative error: that of rho where the network
   * is congested, of the density where it is free, and of the flux in the conserved model.
   */
  public Simulation withPrecision(double relativeError) {
    return with(
        copy -> copy.precision = OptionalDouble.of(Require.positive("--precision", relativeError)));
  }

  /**
   * Lets pilot runs lengthen the warm-up of a run or sweep, until its slowest queues have settled.
   */
  public Simulation withAutoWarmup() {
    return with(copy -> copy.autoWarmup = true);
  }

  /**
   * As {@link #withAutoWarmup()}, and takes what the pilots of the same job have found from its
   * checkpoint in that folder, so that shards need not repeat them.
   */
  public Simulation withAutoWarmup(Path folder) {
    return withAutoWarmup().with(copy -> copy.pilots = Optional.of(folder));
  }

  /** The first queues of a run, of each point of a sweep, or of a hysteresis loop. */
  public Simulation withStart(Start value) {
    return with(copy -> copy.start = value);
  }

  /**
   * Gives a run or a direct escape a {@link Details#recording} of its first replicas, with up to
   * 101 frames. They are run a second time for it.
   *
   * @param megabytes the most that it may take, at 4 bytes a queue; past that it has fewer frames
   */
  public Simulation withRecording(int count, double megabytes) {
    Require.atLeast("--record", count, 1);
    Require.positive("--record-size", megabytes);
    return with(copy -> copy.recording = new RecordingSettings(count, 1e6 * megabytes));
  }

  /** Runs share {@code index}, from 0, of the replicas; for splitting, of the repeats. */
  public Simulation withShard(int index, int count) {
    return with(copy -> copy.shard = new Shard(index, count));
  }

  public Simulation withHardware(Hardware value) {
    return with(copy -> copy.hardware = value);
  }

  public Simulation withCheckpoints(Checkpoints checkpoints) {
    return with(copy -> copy.storage = checkpoints.storage());
  }

  public Simulation withMonitor(Monitor value) {
    return with(copy -> copy.monitor = value);
  }

  /** Lets every replica settle for {@code warmup}, and then measures it for {@code time}. */
  public RunResult run(double warmup, double time) {
    return SteadyExperiment.run(job(), steady(warmup, time), recording);
  }

  /** A run at each point. The results have no time series. */
  public List<SweepPoint> sweep(Sweep sweep, double warmup, double time) {
    return sweep(sweep, warmup, time, _ -> {});
  }

  /** As {@link #sweep(Sweep, double, double)}, and hands over each point as it finishes. */
  public List<SweepPoint> sweep(
      Sweep sweep, double warmup, double time, Consumer<SweepPoint> finished) {
    refuse(recording.replicas() > 0, "--record goes with run and escape");
    return SteadyExperiment.sweep(
        job(), steady(warmup, time), sweep.settings(source, model), finished);
  }

  /** The time from empty queues until the density reaches a level. */
  public EscapeResult escape(Escape escape) {
    return escapes(escape, List.of(source), List.of(model.p()), _ -> {}).getFirst();
  }

  /** An escape on each of the graphs at each p, in that order, handed over as they finish. */
  public List<EscapeResult> escapes(
      Escape escape, List<GraphSource> sources, List<Double> ps, Consumer<EscapeResult> finished) {
    refuse(
        !start.rule().isFree(),
        "--start goes with run and sweep; an escape starts from empty queues");
    EscapeSettings settings = escape.settings();
    Scheme usual = settings.extrapolate() ? Scheme.PAIRWISE : Scheme.SHARED_CLOCK;
    Job job = job(DEFAULT_ESCAPE_REPLICAS, usual);
    return new EscapeExperiment(job, settings, recording, sources, ps).run(finished);
  }

  /**
   * The p at which the network congests, and that below which a jam clears. The model's own p plays
   * no part, except that creation rates by node keep their proportions.
   *
   * @param time how long each trial waits for congestion
   */
  public CriticalResult critical(double time) {
    return critical(List.of(model.eta()), time).getFirst();
  }

  /** As {@link #critical(double)} at each eta: the measured phase diagram. */
  public List<CriticalResult> critical(List<Double> etas, double time) {
    refuse(recording.replicas() > 0, "--record goes with run and escape");
    refuse(
        !start.rule().isFree(),
        "--start goes with run and sweep; critical starts both from empty queues and from a jam");
    return new CriticalExperiment(job(), etas, time).run();
  }

  /** Hands over every replica's queues at that time, for observables of your own. */
  public void snapshots(double time, Snapshots sink) {
    refuse(!start.rule().isFree(), "snapshots take their start as an array of queues");
    takeSnapshots(null, time, sink);
  }

  /**
   * As {@link #snapshots(double, Snapshots)}, with every replica started from those queues. In a
   * conserved model they must hold the model's number of particles.
   */
  public void snapshots(int[] start, double time, Snapshots sink) {
    takeSnapshots(start.clone(), time, sink);
  }

  private void takeSnapshots(int @Nullable [] queues, double time, Snapshots sink) {
    refuse(
        !storage.equals(Storage.NONE),
        "snapshots go to the caller, so no checkpoint can hold them");
    SnapshotExperiment.run(job(), queues, time, sink::accept);
  }

  private SteadySettings steady(double warmup, double time) {
    refuse(
        start.rule().namesNodes() && graphs > 1,
        "--start names the nodes of one graph, so it does not go with --graphs");
    Require.notNegative("--warmup", warmup);
    Require.positive("--time", time);
    return new SteadySettings(warmup, time, autoWarmup, pilots, start.rule());
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new BadInputException(message);
    }
  }

  private Job job() {
    return job(DEFAULT_REPLICAS, Scheme.SHARED_CLOCK);
  }

  private Job job(int defaultReplicas, Scheme defaultScheme) {
    Settings stored = storage.storedSettings(monitor::warn);
    Optional<Long> storedSeed = stored.get(Settings.SEED);
    shard.requireSeed(seed.isPresent() || storedSeed.isPresent());
    Scheme chosen = scheme.or(() -> stored.get(Settings.SCHEME)).orElse(defaultScheme);
    Plan plan =
        new Plan(
            source,
            model,
            replicas.orElse(defaultReplicas),
            graphs,
            seed.orElseGet(() -> storedSeed.orElseGet(Plan::freshSeed)),
            chosen,
            dt,
            precision,
            shard,
            Plan.groupsOf(Schemes.of(chosen).groupSize()),
            stored,
            storage.isExtension());
    return new Job(plan, hardware.backends(chosen, monitor::warn), storage, monitor);
  }

  private Simulation with(Consumer<Simulation> change) {
    Simulation copy = new Simulation(source, model);
    copy.replicas = replicas;
    copy.graphs = graphs;
    copy.seed = seed;
    copy.scheme = scheme;
    copy.dt = dt;
    copy.precision = precision;
    copy.autoWarmup = autoWarmup;
    copy.pilots = pilots;
    copy.start = start;
    copy.recording = recording;
    copy.shard = shard;
    copy.hardware = hardware;
    copy.storage = storage;
    copy.monitor = monitor;
    change.accept(copy);
    return copy;
  }
}
