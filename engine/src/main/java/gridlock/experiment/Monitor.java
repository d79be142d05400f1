package gridlock.experiment;

import gridlock.graph.Graph;

/** Follows an experiment. Its methods are called on the thread that started the experiment. */
public interface Monitor {
  /** Passes over everything. */
  Monitor SILENT = new Monitor() {};

  /**
   * What was chosen for an experiment.
   *
   * @param graph the first graph
   * @param backend vector, scalar, opencl or tornado
   * @param hardware the back end's hardware, in words
   * @param threads the threads or devices at work
   */
  record Setup(Graph graph, long seed, double dt, String backend, String hardware, int threads) {}

  /**
   * What an experiment cost, over all its restarts and shards.
   *
   * @param seconds the time spent simulating, with that for checkpoints
   * @param nodeTime nodes times simulated time, summed over live replicas
   */
  record Timing(double seconds, double nodeTime) {}

  /** Called once the settings have passed every check. */
  default void started(Setup setup) {}

  /** Called a few times a second with the share of the work that is done. */
  default void progress(double fraction) {}

  /** A warning about the job. Those about a result come with the result. */
  default void warn(String message) {}

  /** Advice that casts no doubt on a result. */
  default void note(String message) {}

  /** True ends the experiment with a checkpoint and a {@link StoppedException}. */
  default boolean shouldStop() {
    return false;
  }

  default void finished(Timing timing) {}
}
