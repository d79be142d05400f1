package gridlock.cli.output;

import gridlock.BadInputException;
import gridlock.internal.store.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Turns a failure with a file into the message and the exit status that the user gets. */
public final class FileErrors {
  /** Work on files. */
  public interface Work {
    void run() throws IOException;
  }

  /** Work that reads a T from files. */
  interface Input<T> {
    T read() throws IOException;
  }

  private FileErrors() {}

  /** A failure reads "cannot", then {@code what}, then the reason. */
  public static void attempt(String what, Work work) {
    try {
      work.run();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot " + what + ": " + AtomicFile.reason(e), e);
    }
  }

  /** A failure is bad input. */
  static <T> T read(String name, Input<T> input) {
    try {
      return input.read();
    } catch (IOException e) {
      throw new BadInputException(name + " cannot be read: " + AtomicFile.reason(e), e);
    }
  }
}
