package gridlock.internal.store;

import gridlock.experiment.Monitor;
import java.util.Map;
import java.util.function.Consumer;

/** Where a job's state comes from and goes to. By default, nowhere. */
public interface Storage {
  /** Keeps nothing. */
  Storage NONE = new Storage() {};

  /** The settings of the stored job; none for a fresh one. */
  default Map<String, String> storedSettings(Consumer<String> warnings) {
    return Map.of();
  }

  /** Checks that what is stored belongs to this job, reads it, and returns what it cost. */
  default Monitor.Timing open(
      Map<String, String> settings,
      Shard shard,
      Consumer<Decoder> state,
      Consumer<String> warnings) {
    return new Monitor.Timing(0, 0);
  }

  /** False if the stored state is all there will be. */
  default boolean goesOn() {
    return true;
  }

  /** The seconds between checkpoints. */
  default double interval() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether a resumed job's checkpoint holds another command than the one that now runs it. */
  default boolean isOutdated() {
    return false;
  }

  default void save(
      boolean finished, double progress, Monitor.Timing timing, Consumer<Encoder> state) {}

  default void close() {}
}
