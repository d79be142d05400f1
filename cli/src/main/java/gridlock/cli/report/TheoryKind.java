package gridlock.cli.report;

import gridlock.theory.Prediction;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Each theory's name on a plot, and what it assumes. */
public enum TheoryKind {
  JACKSON(
      "Jackson's solution (exact)",
      "no rejection and p below the critical one. It is then exact for this graph."),
  CANONICAL(
      "the canonical product measure (exact)",
      "a fixed number of particles in each component. It is then exact for this graph."),
  GRAND_CANONICAL(
      "the grand-canonical product measure",
      "a number of particles that is fixed only on average. It is exact for a large graph with no condensate."),
  ITERATIVE(
      "the iterative equations (this graph, n* → ∞)",
      "independent queues and a large threshold (n* → ∞), on this very graph. With rejection it is an approximation."),
  ENSEMBLE(
      "the ensemble mean field (degrees only)",
      "a large uncorrelated random graph, of which it knows only the degrees, and independent queues. It is an approximation for any one graph, even with no rejection.");

  /** Follows {@link #lines} on a plot of both ways of a loop. */
  public static final String WAYS = " Solid going up, dashed coming down.";

  private final String title;
  private final String assumption;

  TheoryKind(String title, String assumption) {
    this.title = title;
    this.assumption = assumption;
  }

  public static TheoryKind of(Prediction prediction) {
    return named(prediction.theory()).orElseThrow();
  }

  /** By a solver's name; none for a name that stands for no theory. */
  public static Optional<TheoryKind> named(String solver) {
    return Arrays.stream(values()).filter(kind -> kind.solver().equals(solver)).findFirst();
  }

  /** A note for a plot whose lines come from the first of these that applies. */
  static String lines(List<TheoryKind> kinds) {
    return kinds.stream()
        .map(kind -> kind.title)
        .collect(Collectors.joining(", or where that does not apply ", "Lines: ", "."));
  }

  /** A note for a plot whose lines are this theory's. */
  public String lines() {
    return lines(List.of(this));
  }

  public String assumes() {
    return "The " + solver() + " theory assumes " + assumption;
  }

  private String solver() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
