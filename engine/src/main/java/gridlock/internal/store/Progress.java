package gridlock.internal.store;

import gridlock.experiment.Monitor;

/**
 * How far a job has come in one of its phases.
 *
 * @param share of that phase's work; NaN where an old checkpoint does not tell
 * @param seconds spent on that phase, over all restarts
 */
public record Progress(Monitor.Phase phase, double share, double seconds) {}
