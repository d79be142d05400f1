package gridlock.cli.resume;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.output.Shell;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.Optional;

/** A command that stores its words in a checkpoint, for {@code gridlock resume} to go on with. */
public interface Resumable {
  /** What {@code resume} was told. Unlike moved files, none of it is stored for a later resume. */
  record Request(
      Path folder,
      HardwareOptions hardware,
      Optional<Double> checkpointEvery,
      boolean pilotsOnly,
      boolean json) {}

  /** Takes the new places of the files that it reads. */
  default void relocate(MovedFiles moved) {}

  /** Whether pilots precede its simulation, which shards can then share. */
  default boolean hasPilots() {
    return false;
  }

  /** Returns the exit status. */
  int resume(Terminal terminal, Request request);

  /** Says how to go on, and returns the exit status. */
  static int stopped(Terminal terminal, Path folder) {
    terminal.note(
        "stopped and saved; go on with: gridlock resume " + Shell.quote(folder.toString()));
    return ExitStatus.STOPPED;
  }
}
