package gridlock.internal.store;

import gridlock.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Keeps other processes out of a folder. The system lets go of it however this process ends. */
public final class FolderLock implements AutoCloseable {
  public static final String NAME = ".lock";

  /** Closing any channel to a file drops the whole process's lock, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Creates the folder if need be, and locks it. */
  public static FolderLock take(Path folder, Consumer<String> warnings) {
    BadInputException inUse = new BadInputException(folder + " is in use by another Gridlock job");
    FolderLock lock;
    try {
      Path file = Files.createDirectories(folder).toRealPath().resolve(NAME);
      if (HELD.contains(file)) {
        throw inUse;
      }
      lock =
          new FolderLock(
              file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
      HELD.add(file);
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + folder + ": " + AtomicFile.reason(e), e);
    }
    try {
      if (lock.channel.tryLock() == null) {
        lock.close();
        throw inUse;
      }
    } catch (IOException e) {
      // As on Lustre mounted without flock; refusing would shut such clusters out.
      warnings.accept(
          folder
              + " cannot be locked ("
              + AtomicFile.reason(e)
              + "); let no other job write to it");
    }
    return lock;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot unlock " + file, e);
    } finally {
      HELD.remove(file);
    }
  }
}
