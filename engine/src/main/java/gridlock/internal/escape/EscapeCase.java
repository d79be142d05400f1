package gridlock.internal.escape;

import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.internal.work.TimeScales;
import gridlock.model.Model;
import gridlock.model.Network;

/**
 * The settings of one lifetime measurement: a graph source, a model and a dt.
 *
 * @param unit see {@link TimeScales#unit}
 * @param level the density that counts as an escape
 */
record EscapeCase(
    Plan plan,
    Compiler compiler,
    GraphSource source,
    Model model,
    double dt,
    double unit,
    double level,
    long maxSteps,
    int substream) {
  /** The first. */
  Graph graph() {
    return compiler.first(source);
  }

  Network network() {
    return model.on(graph());
  }

  Compiled compile(int graph) {
    return compiler.compile(source, graph, model, dt);
  }

  RandomKey key() {
    return new RandomKey(plan.seed(), substream);
  }

  /** A goal that is checked about once in the time that a node takes to send. */
  Goal goal(Compiled compiled, int depth, boolean linked, long low, long high, long lastStep) {
    long particles = (long) Math.ceil(level * compiled.graph().nodes());
    return new Goal(depth, linked, low, high, particles, lastStep, stride());
  }

  int stride() {
    return plan.stepping().checkingStride(unit, dt);
  }
}
