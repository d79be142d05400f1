package gridlock.internal.steady;

import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.store.OldFormats;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.internal.work.TimeScales;
import gridlock.model.Model;
import java.util.List;

/** Lays out a sweep: its step, and a chain for each of its graphs and lists of points. */
final class SweepLayout {
  final Plan plan;
  final Compiler compiler;
  final SteadySettings steady;
  final SweepSettings sweep;

  /** A run is a sweep of one point that keeps more detail. */
  final boolean isRun;

  final List<Model> models;
  final TimeScales scales;
  final double dt;
  private final double density;

  SweepLayout(
      Plan plan, Compiler compiler, SteadySettings steady, SweepSettings sweep, boolean isRun) {
    this.plan = plan;
    this.compiler = compiler;
    this.steady = steady;
    this.sweep = sweep;
    this.isRun = isRun;
    models = sweep.chains().stream().flatMap(List::stream).map(Point::model).toList();
    density = models.stream().mapToDouble(model -> model.density().orElse(0)).max().orElseThrow();
    scales = TimeScales.of(graphs(), models, plan.scheme());
    dt = plan.dt(scales, plan.stepping().dtToSample(steady.warmup(), steady.time(), scales));
  }

  int chains() {
    return sweep.sources().size() * sweep.chains().size();
  }

  GraphSource source(int chain) {
    return sweep.sources().get(chain / sweep.chains().size());
  }

  List<Point> points(int chain) {
    return sweep.chains().get(chain % sweep.chains().size());
  }

  /** The first of each source. */
  List<Graph> graphs() {
    return sweep.sources().stream().map(compiler::first).toList();
  }

  boolean isLoop() {
    return points(0).size() > 1;
  }

  boolean cutsBacklog() {
    return isLoop()
        && !sweep.backlog()
        && !OldFormats.keepsBacklog(plan.stored())
        && !plan.model().isConserved();
  }

  /** A bound on the particles of one of the chain's replicas. */
  double mostParticles(int chain, double warmup) {
    double time = (warmup + steady.time()) * points(chain).size();
    double queue =
        steady.start().isFree()
            ? Math.min(0x1p31, 100 + density + 2 * scales.creation() * time)
            : 0x1p31;
    return queue * compiler.first(source(chain)).nodes();
  }
}
