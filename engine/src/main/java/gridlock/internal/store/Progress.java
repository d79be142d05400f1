package gridlock.internal.store;

import gridlock.experiment.Monitor;

/**
 * How far a job has come in one of its phases.
 *
 * @param share of that phase's work; NaN where an old checkpoint does not tell
 * @param seconds spent on that phase, over all restarts
 */
public record Progress(Monitor.Phase phase, double share, double seconds) {
  public boolean isAfter(Progress other) {
    return phase == other.phase ? seconds > other.seconds : phase.compareTo(other.phase) > 0;
  }
}
