package gridlock.internal.escape;

import java.util.OptionalDouble;

/** The content of a public {@code Escape}. */
public record EscapeSettings(
    boolean splitting,
    OptionalDouble level,
    double maxTime,
    boolean extrapolate,
    int repeats,
    ReactionCoordinate.Kind coordinate) {}
