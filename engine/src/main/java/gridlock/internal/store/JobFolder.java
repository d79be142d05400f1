package gridlock.internal.store;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.internal.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder that holds one job's checkpoints. */
public final class JobFolder implements Storage {
  private final Path folder;
  private final double interval;
  private final boolean resumed;
  private boolean extending;
  private List<String> command;
  private Map<String, String> settings = Map.of();
  private Shard shard = Shard.WHOLE;
  private @Nullable FolderLock lock;
  private @Nullable CheckpointFile stored;

  /** A damaged checkpoint must not push the sound one before it out of the folder. */
  private boolean newestIsSound = true;

  private JobFolder(Path folder, double seconds, boolean resumed, List<String> command) {
    this.folder = folder;
    this.interval =
        Require.notNegative("--checkpoint-every", seconds) == 0
            ? Double.POSITIVE_INFINITY
            : seconds;
    this.resumed = resumed;
    this.command = List.copyOf(command);
  }

  public static JobFolder fresh(Path folder, double seconds, List<String> command) {
    return new JobFolder(folder, seconds, false, command);
  }

  /** An empty command leaves the stored one as it is. */
  public static JobFolder resumed(Path folder, double seconds, List<String> command) {
    return new JobFolder(folder, seconds, true, command);
  }

  /** As {@link #resumed}, for a finished job that is to get more replicas. */
  public static JobFolder extended(Path folder, double seconds, List<String> command) {
    JobFolder job = resumed(folder, seconds, command);
    job.extending = true;
    return job;
  }

  @Override
  public Map<String, String> storedSettings(Consumer<String> warnings) {
    if (!resumed) {
      return Map.of();
    }
    if (extending && Files.isDirectory(folder)) {
      lock(warnings);
      stored = CheckpointFile.finished(folder, warnings);
      return stored.header().settings();
    }
    if (!CheckpointFile.existsIn(folder)) {
      throw new BadInputException(folder + " holds no checkpoint");
    }
    lock(warnings);
    stored = CheckpointFile.latest(folder, warnings);
    newestIsSound = stored.path().endsWith(CheckpointFile.NAME);
    return stored.header().settings();
  }

  @Override
  public Monitor.Timing open(
      Map<String, String> wanted, Shard share, Consumer<Decoder> state, Consumer<String> warnings) {
    settings = wanted;
    shard = share;
    lock(warnings);
    if (stored == null) {
      if (CheckpointFile.existsIn(folder)) {
        throw new BadInputException(
            folder + " already holds a checkpoint; resume it, or choose another --out");
      }
      return new Monitor.Timing(0, 0);
    }
    Header header = stored.header();
    String refusal = (extending ? "cannot extend " : "cannot resume ") + folder;
    header.require(extending ? Extension.check(header, wanted, refusal) : wanted, refusal);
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
    return header.timing();
  }

  @Override
  public double interval() {
    return interval;
  }

  @Override
  public boolean isOutdated() {
    return stored != null && (extending || !command.equals(stored.header().command()));
  }

  @Override
  public void save(
      boolean finished, double progress, Monitor.Timing timing, Consumer<Encoder> state) {
    FolderLock.requireNotLost(folder);
    Header header =
        new Header(command, settings, shard, finished, timing, progress, builds(timing));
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

  /** A build that only writes the stored state again has not worked on it. */
  private List<String> builds(Monitor.Timing timing) {
    if (stored == null) {
      return List.of(Build.CURRENT);
    }
    List<String> before = stored.header().builds();
    return timing.equals(stored.header().timing())
        ? before
        : Stream.concat(before.stream(), Stream.of(Build.CURRENT)).distinct().toList();
  }

  private void lock(Consumer<String> warnings) {
    if (lock == null) {
      lock = FolderLock.take(folder, warnings);
    }
  }
}
