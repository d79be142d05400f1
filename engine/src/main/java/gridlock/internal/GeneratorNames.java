package gridlock.internal;

import java.util.Arrays;
import java.util.Optional;

/** The graph generators that {@code --graph} takes, by an example of each. */
public final class GeneratorNames {
  /** A constant, since the command line's help is an annotation. */
  public static final String EXAMPLES =
      "lattice:L=100, regular:n=10000,k=4, scale-free:n=3000,gamma=3,kmin=2,kmax=110, erdos-renyi:n=1000,z=6, barabasi-albert:n=1000,m=2, watts-strogatz:n=1000,k=4,beta=0.1";

  private GeneratorNames() {}

  /** The example for a generator's name; none for any other text. */
  public static Optional<String> example(String family) {
    return Arrays.stream(EXAMPLES.split(", "))
        .filter(one -> one.startsWith(family + ":"))
        .findAny();
  }

  /** Whether the text is written {@code family:...}, and so names no file. */
  public static boolean isGenerator(String text) {
    return text.contains(":") && example(text.substring(0, text.indexOf(':'))).isPresent();
  }
}
