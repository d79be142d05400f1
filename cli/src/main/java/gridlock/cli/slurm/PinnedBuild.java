package gridlock.cli.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import gridlock.internal.store.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A job's own copy of the running Gridlock, which no edit, upgrade or clean-up can change. */
final class PinnedBuild {
  static final String NAME = "pinned-build";

  private PinnedBuild() {}

  static Path launcher(Path out) {
    return out.resolve(NAME).resolve("gridlock");
  }

  static void copyTo(Path out) {
    String launcher = System.getProperty("gridlock.launcher");
    String lib = System.getProperty("gridlock.lib");
    if (launcher == null || lib == null) {
      throw new BadInputException("submit copies the gridlock launcher, so start it through that");
    }
    Path copy = out.resolve(NAME);
    String script = Path.of(launcher).resolveSibling("scripts/copy-build").toString();
    try {
      Process process =
          new ProcessBuilder(script, lib, copy.toString()).redirectErrorStream(true).start();
      String said = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(said.lines().findFirst().orElse(script + " failed"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + copy + ": " + AtomicFile.reason(e), e);
    }
  }
}
