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
      description = "The replicas (default 256; 1024 for escape).")
  private @Nullable Integer replicas;

  @Option(
      names = "--scheme",
      order = 42,
      paramLabel = "NAME",
      description = "shared-clock (default), exact, pairwise or synchronous.")
  private @Nullable Scheme scheme;

  @Option(
      names = "--dt",
      order = 43,
      paramLabel = "T",
      description =
          "The step: how often an exact scheme is looked at, and the accuracy of the others.")
  private @Nullable Double dt;

  /** Fills in the default, so that it is stored. */
  public int replicas(int fallback) {
    replicas = requireNonNullElse(replicas, fallback);
    return replicas;
  }

  public void setReplicas(int count) {
    replicas = count;
  }

  /** Fills in the default, so that it is stored. */
  public Scheme scheme(Scheme fallback) {
    scheme = requireNonNullElse(scheme, fallback);
    return scheme;
  }

  public OptionalDouble dt() {
    return dt == null ? OptionalDouble.empty() : OptionalDouble.of(dt);
  }

  public Simulation apply(Simulation simulation, int defaultReplicas, Scheme defaultScheme) {
    return (dt == null ? simulation : simulation.withDt(dt))
        .withScheme(scheme(defaultScheme))
        .withReplicas(replicas(defaultReplicas));
  }
}
