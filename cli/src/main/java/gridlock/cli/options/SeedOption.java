package gridlock.cli.options;

import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.work.Plan;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The seed, chosen here if it is not given. */
public final class SeedOption {
  @Option(
      names = "--seed",
      order = 45,
      paramLabel = "N",
      description = "Fixes every random choice (default: a new one, which is printed).")
  private @Nullable Long seed;

  public boolean isSet() {
    return seed != null;
  }

  public long get() {
    if (seed == null) {
      seed = Plan.freshSeed();
    }
    return seed;
  }

  /** The source's first graph. A seed that had to be chosen for it is announced. */
  public Graph draw(GraphSource source, Consumer<String> notes) {
    if (!source.needsSeed()) {
      return source.draw(0, 0);
    }
    if (!isSet()) {
      notes.accept("drawing the graph with --seed " + get());
    }
    return source.draw(get(), 0);
  }
}
