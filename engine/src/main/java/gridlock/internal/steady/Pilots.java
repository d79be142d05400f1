package gridlock.internal.steady;

import gridlock.graph.Graph;
import gridlock.internal.job.Phase;
import gridlock.internal.job.TaskQueue;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  Pilots(SweepLayout layout) {
    this.layout = layout;
    dt = layout.plan.dt();
    for (int chain = 0; chain < layout.chains(); chain++) {
      trials.add(
          begin(chain, Math.max(layout.steady.warmup(), SHORTEST * layout.scales.unit()), false));
    }
  }

  /** By chain; none until all are found. */
  Optional<List<Double>> warmups() {
    return sources().isEmpty()
        ? Optional.of(trials.stream().map(Trial::warmup).toList())
        : Optional.empty();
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
    return warmups().isEmpty();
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
    SweepLayout pilot =
        new SweepLayout(
            layout.plan.aside(REPLICAS, ~layout.plan.seed(), dt),
            layout.compiler,
            new SteadySettings(
                warmup,
                Math.min(warmup, Math.max(steady.time(), warmup / 4)),
                false,
                Optional.empty(),
                steady.start()),
            new SweepSettings(
                List.of(layout.source(chain)),
                List.of(layout.points(chain)),
                layout.sweep.backlog(),
                false),
            false);
    return new Trial(
        warmup, grewBefore, Optional.of(new Chain(pilot, 0, pilot.schedule(0, warmup))));
  }

  private Trial follow(int chain, Trial trial) {
    Chain run = trial.run.orElseThrow();
    List<Ensemble> points = IntStream.range(0, run.points.size()).mapToObj(run::ensemble).toList();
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
    return begin(
        chain,
        StationarityChecks.roundUp(
            Math.clamp(SAFETY * needed, (grows ? 4 : 2) * trial.warmup, 16 * trial.warmup)),
        grows);
  }

  private static Trial found(double warmup) {
    return new Trial(warmup, false, Optional.empty());
  }
}
