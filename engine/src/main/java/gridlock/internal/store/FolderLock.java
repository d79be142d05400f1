package gridlock.internal.store;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other processes out of a folder: by a lock, which the system drops however this process
 * ends, and by a {@link Lease}, for the nodes that the lock does not reach.
 */
public final class FolderLock implements AutoCloseable {
  public static final String NAME = ".lock";

  /** Closing any channel to a file drops the whole process's lock, so none is opened twice. */
  private static final Map<Path, FolderLock> HELD = new ConcurrentHashMap<>();

  private final Path file;
  private final FileChannel channel;
  private @Nullable Lease lease;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Creates the folder if need be, and locks it. */
  public static FolderLock take(Path folder, Consumer<String> warnings) {
    FolderLock lock;
    try {
      Path file = Files.createDirectories(folder).toRealPath().resolve(NAME);
      if (HELD.containsKey(file)) {
        throw new BadInputException(inUse(folder));
      }
      lock =
          new FolderLock(
              file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
      HELD.put(file, lock);
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + folder + ": " + AtomicFile.reason(e), e);
    }
    try {
      lock.lease = Lease.take(folder, lock.tryLock(folder), warnings);
    } catch (BadInputException e) {
      lock.close();
      throw e;
    }
    return lock;
  }

  /** Call before writing: refuses a folder that this process took and has since lost. */
  public static void requireNotLost(Path folder) {
    try {
      FolderLock lock = HELD.get(folder.toRealPath().resolve(NAME));
      if (lock != null && lock.lease != null) {
        lock.lease.require();
      }
    } catch (IOException _) {
      // The write that follows reports a folder that is gone.
    }
  }

  /** See {@link Lease#progress}. */
  public void show(Progress progress) {
    requireNonNull(lease).show(progress);
  }

  static String inUse(Path folder) {
    return folder + " is in use by another Gridlock job";
  }

  @Override
  public void close() {
    try (channel) {
      if (lease != null) {
        lease.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot unlock " + file, e);
    } finally {
      HELD.remove(file);
    }
  }

  /** False where the file system has no locks, as on Lustre mounted without flock. */
  private boolean tryLock(Path folder) {
    try {
      if (channel.tryLock() == null) {
        throw new BadInputException(inUse(folder));
      }
      return true;
    } catch (IOException _) {
      return false;
    }
  }
}
