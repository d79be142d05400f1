package gridlock.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** Writes a file beside its place and then moves it there, so that no reader sees half of it. */
public final class AtomicFile {
  /** What the name of an unfinished file ends in. */
  public static final String PARTIAL = ".partial";

  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, Content content) {
    write(file, null, content);
  }

  /** As {@link #write(Path, Content)}, and moves the file that it replaces to {@code previous}. */
  static void write(Path file, @Nullable Path previous, Content content) {
    Path partial = file.resolveSibling(file.getFileName() + PARTIAL);
    try {
      try (FileOutputStream stream = new FileOutputStream(partial.toFile())) {
        OutputStream out = new BufferedOutputStream(stream, 1 << 16);
        content.writeTo(out);
        out.flush();
        stream.getFD().sync();
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      }
      if (previous != null && Files.exists(file)) {
        Files.move(file, previous, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      try {
        Files.deleteIfExists(partial);
      } catch (IOException also) {
        e.addSuppressed(also);
      }
      throw new UncheckedIOException("cannot write " + file + ": " + reason(e), e);
    }
    syncFolder(requireNonNull(file.toAbsolutePath().getParent()));
  }

  /** The cause in words, without the path that the JDK puts in front. */
  public static String reason(IOException e) {
    return switch (e) {
      case AccessDeniedException _ -> "permission denied";
      case NoSuchFileException _ -> "no such file or folder";
      case FileAlreadyExistsException _ -> "a file of that name is in the way";
      case FileSystemException known when known.getReason() != null -> known.getReason();
      default -> String.valueOf(e.getMessage()).replaceFirst("^.* \\((.*)\\)$", "$1");
    };
  }

  /** Makes the renames in a folder last through a power cut. */
  public static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException _) {
      // Some file systems cannot sync a folder. The file itself is on the disk.
    }
  }
}
