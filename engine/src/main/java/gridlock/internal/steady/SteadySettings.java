package gridlock.internal.steady;

import gridlock.internal.start.StartingQueues;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a run and a sweep take beside their plan and points.
 *
 * @param warmup with pilots, the least that it may be
 * @param autoWarmup whether pilot runs may lengthen the warm-up
 * @param pilots the folder of a job whose pilots have done so already
 */
public record SteadySettings(
    double warmup,
    double time,
    boolean autoWarmup,
    Optional<Path> pilots,
    StartingQueues.Rule start) {}
