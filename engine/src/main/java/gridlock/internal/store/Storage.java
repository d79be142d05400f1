package gridlock.internal.store;

import gridlock.experiment.Monitor;
import java.util.function.Consumer;

/** Where a job's state comes from and goes to. By default, nowhere. */
public interface Storage {
  /** Keeps nothing. */
  Storage NONE = new Storage() {};

  /** The settings of the stored job; none for a fresh one. */
  default Settings storedSettings(Consumer<String> warnings) {
    return Settings.NONE;
  }

  /** Checks that what is stored belongs to this job, reads it, and returns what it cost. */
  default Monitor.Timing open(
      Settings settings, Shard shard, Consumer<Decoder> state, Consumer<String> warnings) {
    return new Monitor.Timing(0, 0);
  }

  /** Whether shards have done the simulation, so that only later phases are left. */
  default boolean isMerge() {
    return false;
  }

  /** Whether replicas are added to a finished job. */
  default boolean isExtension() {
    return false;
  }

  /** The seconds between checkpoints. */
  default double interval() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether no checkpoint holds the command and the settings with which the job now runs. */
  default boolean isOutdated() {
    return false;
  }

  /** Lets other processes see the progress between checkpoints. */
  default void show(Progress progress) {}

  default void save(
      Settings settings,
      boolean finished,
      Progress progress,
      Monitor.Timing timing,
      Consumer<Encoder> state) {}

  default void close() {}
}
