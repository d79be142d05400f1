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
   * @param seconds the time spent in its phases, with that for checkpoints
   * @param nodeTime nodes times simulated time, summed over live replicas
   */
  record Timing(double seconds, double nodeTime) {}

  /** The parts of an experiment, in their order. Each is checkpointed, and can be stopped. */
  enum Phase {
    /** The runs that find an automatic warm-up. */
    PILOT,
    SIMULATE,
    /** The second run of the replicas that are recorded. */
    RECORD
  }

  /** Called once the settings have passed every check. */
  default void started(Setup setup) {}

  /** Called before work on a phase begins or goes on. */
  default void entered(Phase phase) {}

  /** Called a few times a second with the share of the phase's work that is done. */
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
