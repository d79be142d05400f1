package gridlock.cli.options;

import static java.util.Objects.requireNonNullElse;

import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The replicas, and how they advance. */
public final class EnsembleOptions {
  @Option(
      names = "--replicas",
      order = 40,
      paramLabel = "N",
      description = "Independent replicas (default 256; 1024 for escape).")
  private @Nullable Integer replicas;

  @Option(
      names = "--scheme",
      order = 42,
      paramLabel = "NAME",
      description = "pairwise (default), synchronous or exact.")
  private Scheme scheme = Scheme.PAIRWISE;

  @Option(
      names = "--dt",
      order = 43,
      paramLabel = "T",
      description =
          "The step (default: the largest valid one up to 1; a third of that for escape).")
  private @Nullable Double dt;

  /** Fills in the default, so that it is stored. */
  public int replicas(int fallback) {
    replicas = requireNonNullElse(replicas, fallback);
    return replicas;
  }

  public Scheme scheme() {
    return scheme;
  }

  public OptionalDouble dt() {
    return dt == null ? OptionalDouble.empty() : OptionalDouble.of(dt);
  }

  public Simulation apply(Simulation simulation, int defaultReplicas) {
    return (dt == null ? simulation : simulation.withDt(dt))
        .withScheme(scheme)
        .withReplicas(replicas(defaultReplicas));
  }
}
