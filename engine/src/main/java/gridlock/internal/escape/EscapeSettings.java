package gridlock.internal.escape;

import gridlock.experiment.Escape;
import java.util.OptionalDouble;

/** The content of a {@link gridlock.experiment.Escape}. */
public record EscapeSettings(
    boolean splitting,
    OptionalDouble level,
    double maxTime,
    boolean extrapolate,
    int repeats,
    Escape.Coordinate coordinate) {}
