package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.experiments.ExperimentMonitor;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Hardware;
import gridlock.experiment.Simulation;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.internal.job.Job;
import gridlock.internal.store.Shard;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * Makes bad input show at submit, not hours later in a task's log. The login node may have no GPU,
 * and its memory says nothing about a task's.
 */
record SettingsCheck(Terminal terminal, OptionalDouble taskBytes) implements Job.DryRun {
  /** The launcher gives the heap 75% of the memory, and a job plans on 90% of the heap. */
  private static final double USABLE = 0.75 * 0.9;

  /** Ends an experiment once its settings have passed every check. */
  private static final class Checked extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  void run(ExperimentCommand command, int shards) {
    command.hardware.deviceChoice().ifPresent(backend -> backend.requireScheme(command.scheme()));
    Require.notNegative("--checkpoint-every", command.checkpointEvery);
    Hardware here = Hardware.scalar().withThreads(1);
    UnaryOperator<Simulation> setUp =
        plain ->
            command.configure(plain, new Shard(0, shards)).withHardware(here).withMonitor(this);
    try {
      command.prepare().execute(setUp, new ExperimentMonitor(terminal, command.folder(), false));
    } catch (Checked _) {
      terminal.note("the settings are sound; seed " + command.seed.get());
    } catch (BadInputException e) {
      if (!(e.getCause() instanceof Memory.Shortage shortage)) {
        throw e;
      }
      requireRoom(shortage.bytes);
      warn(
          "the job is too large to be checked in full here, and %s; seed %s"
              .formatted(need(shortage.bytes), command.seed.get()));
    }
  }

  @Override
  public void needs(double bytes) {
    requireRoom(bytes);
    if (taskBytes.isEmpty() && bytes > 1e9) {
      warn(need(bytes) + ", which the cluster's default may not give");
    }
    throw new Checked();
  }

  @Override
  public void warn(String message) {
    terminal.warn(message);
  }

  private void requireRoom(double bytes) {
    if (taskBytes.isPresent() && bytes > USABLE * taskBytes.getAsDouble()) {
      throw new BadInputException("the memory asked of Slurm is too little: " + need(bytes));
    }
  }

  private static String need(double bytes) {
    long megabytes = (long) Math.ceil(bytes / USABLE / 0x1p20);
    return "a task needs at least --mem="
        + (megabytes < 4096 ? megabytes + "M" : Math.ceilDiv(megabytes, 1024) + "G");
  }
}
