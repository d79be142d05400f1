package gridlock.cli.resume;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.CheckpointFile;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that stores its words in a checkpoint, for {@code gridlock resume} to go on with. */
public abstract class ResumableCommand implements Action {
  /** What {@code resume} was told. Unlike moved files, none of it is stored for a later resume. */
  public record Request(
      HardwareOptions hardware, Optional<Double> checkpointEvery, boolean pilotsOnly) {}

  @Spec protected CommandSpec spec;
  @Mixin public OutputOptions output;

  /** Takes the new places of the files that it reads. */
  protected void relocate(MovedFiles moved) {}

  /** Whether pilots precede its simulation, which shards can then share. */
  public boolean hasPilots() {
    return false;
  }

  /** What it may write to its folder, beside what any command may. */
  protected List<String> files() {
    return List.of();
  }

  /** Returns the exit status. */
  protected abstract int resume(Terminal terminal, Request request);

  /** Where the results go. */
  public final Folder folder() {
    return output.folder(spec.name()).holding(files());
  }

  /** After a failed write, says how to go on if there is a checkpoint to go on from. */
  protected final void adviseResume(Terminal terminal) {
    if (CheckpointFile.existsIn(folder().path())) {
      terminal.note("once there is room, go on with: " + folder().resumeCommand());
    }
  }

  /** Says how to go on, and returns the exit status. */
  protected final int stopped(Terminal terminal, boolean pilotsOnly) {
    terminal.note(
        "stopped and saved; go on with: "
            + folder().resumeCommand()
            + (pilotsOnly ? " --pilots-only" : ""));
    return ExitStatus.STOPPED;
  }
}
