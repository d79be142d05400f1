package gridlock.experiment;

import gridlock.model.Model;

/**
 * One point of a sweep.
 *
 * @param down whether it lies on the way back of a hysteresis loop
 */
public record SweepPoint(Model model, boolean down, RunResult result) {}
