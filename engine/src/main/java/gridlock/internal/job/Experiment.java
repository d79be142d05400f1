package gridlock.internal.job;

import gridlock.experiment.Monitor;
import gridlock.graph.Graph;
import gridlock.internal.store.Settings;
import gridlock.internal.work.Compiled;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a job is to do, once its settings have passed their checks.
 *
 * @param settings as far as the phases so far have decided them
 * @param first the first graph
 * @param phases each is made once those before it are finished
 */
public record Experiment(
    Supplier<Settings> settings,
    Graph first,
    Needs needs,
    Map<Monitor.Phase, Supplier<Phase>> phases) {
  /**
   * What it needs memory for.
   *
   * @param sample a program on its largest graph
   * @param shared bytes that do not depend on the workers
   * @param bytesPerNodeAndLane bytes that a worker needs beside its batch
   * @param sequences how many separate sequences of points each replica runs; 0 if more replicas
   *     cost more in any case
   */
  public record Needs(Compiled sample, double shared, double bytesPerNodeAndLane, long sequences) {}

  /** An experiment with no phase but that of one source. */
  public static Experiment of(Settings settings, Graph first, Needs needs, TaskSource<?> source) {
    return new Experiment(
        () -> settings, first, needs, Map.of(Monitor.Phase.SIMULATE, () -> () -> List.of(source)));
  }
}
