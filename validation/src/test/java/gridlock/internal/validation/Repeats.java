package gridlock.internal.validation;

import gridlock.experiment.Hardware;
import gridlock.experiment.Simulation;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Repeats a small experiment with the seeds 1, 2, 3 and so on. */
final class Repeats {
  private Repeats() {}

  static <T> List<T> of(Simulation simulation, int count, Function<Simulation, T> experiment) {
    Simulation single = simulation.withHardware(Hardware.vector().withThreads(1));
    return IntStream.rangeClosed(1, count)
        .parallel()
        .mapToObj(seed -> experiment.apply(single.withSeed(seed)))
        .toList();
  }
}
