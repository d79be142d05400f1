package gridlock.internal.steady;

import gridlock.model.Model;

/** One point of a sweep, before it is run. */
public record Point(Model model, boolean down) {}
