package gridlock.cli.slurm;

import gridlock.experiment.Sweep;
import gridlock.internal.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limit that Slurm spells as the %N of an array. */
final class ThrottleOption {
  @Option(names = "--throttle", paramLabel = "N", description = "Run at most N tasks at once.")
  private @Nullable Integer tasks;

  int or(int otherwise) {
    return tasks == null ? otherwise : Require.between("--throttle", tasks, 1, Sweep.MAX_POINTS);
  }
}
