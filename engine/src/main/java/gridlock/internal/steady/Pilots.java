package gridlock.internal.steady;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.job.Phase;
import gridlock.internal.job.TaskQueue;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Finds each chain's warm-up by pilot runs of a few replicas, each longer than the one before,
 * until one has settled. They have a seed of their own and a fixed size, so the answer depends on
 * neither the job's replicas nor its shards.
 */
final class Pilots implements Phase {
  private static final int REPLICAS = 64;

  /** In the time that the fastest node takes to send. At a critical point no warm-up is enough. */
  private static final double SHORTEST = 100;

  private static final double LONGEST = 1e6;

  /** A pilot's relaxation times are noisy, and too short while it is still settling. */
  private static final double SAFETY = 1.5;

  /**
   * One chain's search.
   *
   * @param grewBefore whether the run before had settled, but with congested nodes
   * @param run that of this warm-up; none once it has proved enough
   */
  private record Trial(double warmup, boolean grewBefore, Optional<Chain> run) {}

  private final SweepLayout layout;
  private final List<Trial> trials = new ArrayList<>();

  /** As the user gave it when the job began. By default each run has its own. */
  private OptionalDouble dt;

  /** There are no runs where the warm-ups are known. {@code job} has all settings but for those. */
  Pilots(SweepLayout layout, Settings job) {
    this.layout = layout;
    dt = layout.plan.dt();
    SteadySettings steady = layout.steady;
    // They may have been found before a restart, or for another shard.
    Optional<List<Long>> known =
        steady.autoWarmup()
            ? layout
                .plan
                .stored()
                .get(Settings.WARMUPS)
                .or(() -> steady.pilots().map(folder -> foundIn(folder, job)))
            : Optional.empty();
    for (int chain = 0; chain < layout.chains(); chain++) {
      if (known.isPresent()) {
        List<Long> steps = known.get();
        trials.add(found((double) steps.get(Math.min(chain, steps.size() - 1)) * layout.dt));
      } else {
        double shortest = Math.max(steady.warmup(), SHORTEST * layout.scales.unit());
        trials.add(steady.autoWarmup() ? begin(chain, shortest, false) : found(steady.warmup()));
      }
    }
  }

  boolean isFinished() {
    return trials.stream().allMatch(trial -> trial.run.isEmpty());
  }

  /** The chain's steps, once all is finished. */
  Schedule schedule(int chain) {
    return new Schedule(layout, chain, trials.get(chain).warmup);
  }

  @Override
  public List<Chain> sources() {
    return trials.stream().flatMap(trial -> trial.run.stream()).toList();
  }

  @Override
  public boolean update(TaskQueue queue) {
    for (int chain = 0; chain < trials.size(); chain++) {
      if (trials.get(chain).run.filter(Chain::isFinished).isPresent()) {
        trials.set(chain, follow(chain, trials.get(chain)));
        trials.get(chain).run.ifPresent(queue::add);
      }
    }
    return !isFinished();
  }

  @Override
  public void write(Encoder out) {
    out.putDouble(dt.orElse(0));
    for (Trial trial : trials) {
      out.putDouble(trial.warmup);
      out.putEach(trial.grewBefore ? 1 : 0, trial.run.isPresent() ? 1 : 0);
      trial.run.ifPresent(run -> run.write(out));
    }
  }

  @Override
  public void merge(Decoder in) {
    dt = DoubleStream.of(in.getDouble()).filter(step -> step > 0).findAny();
    for (int chain = 0; chain < trials.size(); chain++) {
      double warmup = in.getDouble();
      boolean grewBefore = in.get() != 0;
      trials.set(chain, in.get() != 0 ? begin(chain, warmup, grewBefore) : found(warmup));
      trials.get(chain).run.ifPresent(run -> run.merge(in));
    }
  }

  private Trial begin(int chain, double warmup, boolean grewBefore) {
    SteadySettings steady = layout.steady;
    double longest = LONGEST * layout.scales.unit();
    if (warmup >= longest) {
      return found(Math.max(steady.warmup(), longest));
    }
    double time = Math.min(warmup, Math.max(steady.time(), warmup / 4));
    List<List<Point>> points = List.of(layout.points(chain));
    SweepSettings one =
        new SweepSettings(List.of(layout.source(chain)), points, layout.sweep.backlog(), false);
    SweepLayout pilot =
        new SweepLayout(
            layout.plan.aside(REPLICAS, ~layout.plan.seed(), dt),
            layout.compiler,
            new SteadySettings(warmup, time, false, Optional.empty(), steady.start()),
            one,
            false);
    return new Trial(
        warmup, grewBefore, Optional.of(new Chain(pilot, 0, new Schedule(pilot, 0, warmup))));
  }

  private Trial follow(int chain, Trial trial) {
    Chain run = trial.run.orElseThrow();
    List<Ensemble> points = run.ensembles();
    Graph graph = layout.compiler.first(run.source);
    double needed =
        points.stream()
            .mapToDouble(point -> new StationarityChecks(point, graph).settlingTime())
            .max()
            .orElseThrow();
    // A queue that is only filling up can pass for congested, but rarely twice.
    boolean grows =
        needed <= trial.warmup && points.stream().anyMatch(point -> point.congested().mean() > 0);
    if (needed <= trial.warmup && (trial.grewBefore || !grows)) {
      return found(trial.warmup);
    }
    double longer = Math.clamp(SAFETY * needed, (grows ? 4 : 2) * trial.warmup, 16 * trial.warmup);
    return begin(chain, StationarityChecks.roundUp(longer), grows);
  }

  private static Trial found(double warmup) {
    return new Trial(warmup, false, Optional.empty());
  }

  private static List<Long> foundIn(Path folder, Settings job) {
    if (!CheckpointFile.existsIn(folder)) {
      throw new BadInputException(
          "--pilots "
              + folder
              + " holds no checkpoint; name a shard's folder, or one that --pilots-only left");
    }
    Settings theirs = CheckpointFile.latest(folder, _ -> {}).header().settings();
    theirs.requireButWarmups(job, "cannot use the pilots in " + folder);
    String unfinished = "the pilots in " + folder + " have not finished; resume them first";
    return theirs.get(Settings.WARMUPS).orElseThrow(() -> new BadInputException(unfinished));
  }
}
