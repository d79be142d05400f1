package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.output.FileErrors;
import java.io.IOException;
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
    ProcessBuilder builder = new ProcessBuilder(script, lib, copy.toString());
    FileErrors.attempt(
        "write " + copy,
        () -> {
          SlurmCommands.Answer answer = SlurmCommands.Answer.of(builder);
          if (!answer.succeeded()) {
            throw new IOException(answer.text().lines().findFirst().orElse(script + " failed"));
          }
        });
  }
}
