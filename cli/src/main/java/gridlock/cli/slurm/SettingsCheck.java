package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.experiments.ExperimentMonitor;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Hardware;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.internal.job.Job;
import gridlock.internal.store.Shard;
import java.util.OptionalDouble;

/**
 * Makes bad input show at submit, not hours later in a task's log. The login node may have no GPU,
 * and its memory says nothing about a task's.
 */
final class SettingsCheck implements Job.DryRun {
  /** The launcher gives the heap 75% of the memory, and a job plans on 90% of the heap. */
  private static final double USABLE = 0.75 * 0.9;

  /** Ends an experiment once its settings have passed every check. */
  private static final class Checked extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Terminal terminal;
  private final OptionalDouble taskBytes;

  SettingsCheck(Terminal terminal, OptionalDouble taskBytes) {
    this.terminal = terminal;
    this.taskBytes = taskBytes;
  }

  void run(ExperimentCommand command, int shards, Folder folder) {
    command.hardware.deviceChoice().ifPresent(backend -> backend.requireScheme(command.scheme()));
    Require.notNegative("--checkpoint-every", command.checkpointEvery);
    try {
      command
          .prepare()
          .execute(
              simulation ->
                  command
                      .configure(simulation, new Shard(0, shards))
                      .withHardware(Hardware.scalar().withThreads(1))
                      .withMonitor(this),
              new ExperimentMonitor(terminal, folder, () -> {}));
    } catch (Checked _) {
      terminal.note("the settings are sound; seed " + command.seed.get());
    } catch (BadInputException e) {
      if (!(e.getCause() instanceof Memory.Shortage shortage)) {
        throw e;
      }
      double bytes = shortage.bytes;
      requireRoom(bytes);
      terminal.warn(
          "the job is too large to be checked in full here, and a task needs at least "
              + memoryOption(bytes)
              + "; seed "
              + command.seed.get());
    }
  }

  @Override
  public void needs(double bytes) {
    requireRoom(bytes);
    if (taskBytes.isEmpty() && bytes > 1e9) {
      terminal.warn(
          "a task needs at least "
              + memoryOption(bytes)
              + ", which the cluster's default may not give");
    }
    throw new Checked();
  }

  @Override
  public void warn(String message) {
    terminal.warn(message);
  }

  private void requireRoom(double bytes) {
    if (taskBytes.isPresent() && bytes > USABLE * taskBytes.getAsDouble()) {
      throw new BadInputException(
          "the memory asked of Slurm is too little: a task needs at least " + memoryOption(bytes));
    }
  }

  private static String memoryOption(double bytes) {
    long megabytes = (long) Math.ceil(bytes / USABLE / 0x1p20);
    return "--mem=" + (megabytes < 4096 ? megabytes + "M" : Math.ceilDiv(megabytes, 1024) + "G");
  }
}
