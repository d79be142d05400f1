package gridlock.internal.escape;

import gridlock.graph.GraphSource;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.RandomKey;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.model.Model;

/**
 * One graph source, model and dt.
 *
 * @param unit see {@link Pace#unit}
 * @param level the density that counts as an escape
 */
record Course(
    Plan plan,
    Compiler compiler,
    GraphSource source,
    Model model,
    double dt,
    double unit,
    double level,
    long maxSteps,
    int leg) {
  Compiled compile(int graph) {
    return compiler.compile(source, graph, model, dt);
  }

  RandomKey key() {
    return new RandomKey(plan.seed(), leg);
  }

  /** A goal that is checked about once in the time that a node takes to send. */
  Goal goal(Compiled compiled, int depth, boolean linked, long low, long high, long lastStep) {
    long particles = (long) Math.ceil(level * compiled.graph().nodes());
    return new Goal(depth, linked, low, high, particles, lastStep, stride(unit, dt));
  }

  static int stride(double unit, double dt) {
    return Math.clamp(Math.round(unit / dt), 1, 1 << 20);
  }
}
