package gridlock.experiment;

import gridlock.internal.store.JobFolder;
import gridlock.internal.store.JobFolder.Use;
import gridlock.internal.store.Shards;
import gridlock.internal.store.Storage;
import java.nio.file.Path;
import java.util.List;

/**
 * The stored state of one experiment. The folder stays locked from the experiment's start until
 * {@link #close}. A finished experiment leaves its last checkpoint, which is what a shard hands on.
 * A shard that cannot write it keeps trying until it can, or until it is stopped.
 */
public final class Checkpoints implements AutoCloseable {
  private final Storage storage;

  private Checkpoints(Storage storage) {
    this.storage = storage;
  }

  /**
   * Starts afresh in a folder with no checkpoint, and saves every so often; 0 for only at stops.
   */
  public static Checkpoints create(Path folder, double seconds) {
    return create(folder, seconds, List.of());
  }

  /** As {@link #create(Path, double)}, with the arguments that {@code gridlock resume} will run. */
  public static Checkpoints create(Path folder, double seconds, List<String> command) {
    return new Checkpoints(new JobFolder(Use.CREATE, Storage.NONE, folder, seconds, command));
  }

  /** Goes on from a folder's checkpoint. A seed or dt that is left open is taken from there. */
  public static Checkpoints resume(Path folder, double seconds) {
    return resume(folder, seconds, List.of());
  }

  /** As {@link #resume(Path, double)}, and replaces the stored arguments unless none are given. */
  public static Checkpoints resume(Path folder, double seconds, List<String> command) {
    return new Checkpoints(new JobFolder(Use.RESUME, Storage.NONE, folder, seconds, command));
  }

  /**
   * Adds replicas to the finished job in a folder. The simulation must have the same settings but
   * for more replicas; with several graphs, as many more graphs; and for splitting, more repeats.
   * Once the extension has begun, {@link #resume} goes on with it.
   */
  public static Checkpoints extend(Path folder, double seconds) {
    return extend(folder, seconds, List.of());
  }

  /** As {@link #extend(Path, double)}, and replaces the stored arguments unless none are given. */
  public static Checkpoints extend(Path folder, double seconds, List<String> command) {
    return new Checkpoints(new JobFolder(Use.EXTEND, Storage.NONE, folder, seconds, command));
  }

  /**
   * Simulates nothing, and gives the results of these finished shards together.
   *
   * @param partial whether shards may be missing
   */
  public static Checkpoints merge(List<Path> folders, boolean partial) {
    return new Checkpoints(new Shards(folders, partial));
  }

  /**
   * As {@link #merge(List, boolean)}, and saves a recording to {@code folder} while it is made. The
   * same call goes on with one that was stopped.
   */
  public static Checkpoints merge(
      List<Path> folders, boolean partial, Path folder, double seconds, List<String> command) {
    Shards shards = new Shards(folders, partial);
    return new Checkpoints(new JobFolder(Use.MERGE, shards, folder, seconds, command));
  }

  @Override
  public void close() {
    storage.close();
  }

  Storage storage() {
    return storage;
  }
}
