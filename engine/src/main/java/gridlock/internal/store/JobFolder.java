package gridlock.internal.store;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.internal.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder that holds one job's checkpoints. */
public final class JobFolder implements Storage {
  /** What the job does with the folder. */
  public enum Use {
    CREATE,
    RESUME,
    /** Goes on from a finished job, which is to get more replicas. */
    EXTEND,
    /** Reads the simulation from shards, and goes on from any checkpoint of their merge. */
    MERGE
  }

  private final Path folder;
  private final Use use;

  /** Those of a merge. */
  private final Storage shards;

  private final double interval;
  private List<String> command;
  private Shard shard = Shard.WHOLE;
  private @Nullable FolderLock lock;
  private @Nullable CheckpointFile stored;

  /** A damaged checkpoint must not push the sound one before it out of the folder. */
  private boolean newestIsSound = true;

  /** An empty command leaves the stored one as it is. */
  public JobFolder(Use use, Storage shards, Path folder, double seconds, List<String> command) {
    this.folder = folder;
    this.use = use;
    this.shards = shards;
    this.interval =
        Require.notNegative("--checkpoint-every", seconds) == 0
            ? Double.POSITIVE_INFINITY
            : seconds;
    this.command = List.copyOf(command);
  }

  @Override
  public Settings storedSettings(Consumer<String> warnings) {
    Settings merged = shards.storedSettings(warnings);
    if (use == Use.CREATE || (isMerge() && !CheckpointFile.existsIn(folder))) {
      return merged;
    }
    if (isExtension() ? !Files.isDirectory(folder) : !CheckpointFile.existsIn(folder)) {
      throw new BadInputException(folder + " holds no checkpoint");
    }
    lock(warnings);
    stored =
        isExtension()
            ? CheckpointFile.finished(folder, warnings)
            : CheckpointFile.latest(folder, warnings);
    if (stored.header().isMerge() != isMerge()) {
      throw new BadInputException(
          folder
              + (isMerge()
                  ? " holds the checkpoint of another job; choose another --out"
                  : " holds an unfinished merge, which only a merge goes on with"));
    }
    newestIsSound = !stored.path().endsWith(CheckpointFile.PREVIOUS);
    return isMerge() ? merged : stored.header().settings();
  }

  @Override
  public Monitor.Timing open(
      Settings wanted, Shard share, Consumer<Decoder> state, Consumer<String> warnings) {
    shard = share;
    Monitor.Timing simulated = shards.open(wanted, share, state, warnings);
    lock(warnings);
    if (stored == null) {
      if (CheckpointFile.existsIn(folder)) {
        throw new BadInputException(
            folder + " already holds a checkpoint; resume it, or choose another --out");
      }
      return simulated;
    }
    Header header = stored.header();
    if (isExtension()) {
      Extension.require(header, wanted, "cannot extend " + folder);
    } else {
      header.settings().require(wanted, "cannot resume " + folder);
    }
    if (!header.shard().equals(share)) {
      throw new BadInputException(
          "cannot resume %s: it holds shard %s/%s"
              .formatted(folder, header.shard().index(), header.shard().count()));
    }
    command = command.isEmpty() ? header.command() : command;
    if (!header.finished() && !header.builds().contains(Build.CURRENT)) {
      warnings.accept(
          "%s was begun by build %s, and goes on with build %s"
              .formatted(folder, String.join(" and ", header.builds()), Build.CURRENT));
    }
    stored.readState(state);
    // A merge may have got more shards since it was stopped.
    return header.timing().seconds() < simulated.seconds() ? simulated : header.timing();
  }

  @Override
  public boolean isMerge() {
    return use == Use.MERGE;
  }

  @Override
  public boolean isExtension() {
    return use == Use.EXTEND;
  }

  @Override
  public double interval() {
    return interval;
  }

  @Override
  public boolean isOutdated() {
    return stored == null || isExtension() || !command.equals(stored.header().command());
  }

  @Override
  public void show(Progress progress) {
    requireNonNull(lock).show(progress);
  }

  @Override
  public void save(
      Settings settings,
      boolean finished,
      Progress progress,
      Monitor.Timing timing,
      Consumer<Encoder> state) {
    if (finished && Files.notExists(folder)) {
      // The folder was deleted under the job, and no waiting would bring it back.
      close();
      lock(_ -> {});
    }
    FolderLock.requireNotLost(folder);
    Header header =
        new Header(command, settings, shard, finished, timing, progress, isMerge(), builds(timing));
    CheckpointFile.write(folder, newestIsSound, header, state);
    newestIsSound = true;
    if (finished && shard.count() > 1) {
      // The first copy becomes the previous checkpoint, so damage to either costs no work.
      CheckpointFile.write(folder, true, header, state);
    }
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }

  /**
   * A build that adds no seconds has only written the state again. An untimed one always counts.
   */
  private List<String> builds(Monitor.Timing timing) {
    if (stored == null) {
      return List.of(Build.CURRENT);
    }
    List<String> before = stored.header().builds();
    return timing.seconds() == stored.header().timing().seconds()
        ? before
        : Stream.concat(before.stream(), Stream.of(Build.CURRENT)).distinct().toList();
  }

  private void lock(Consumer<String> warnings) {
    if (lock == null) {
      lock = FolderLock.take(folder, warnings);
    }
  }
}
