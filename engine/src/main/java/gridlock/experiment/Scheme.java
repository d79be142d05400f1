package gridlock.experiment;

import java.util.Locale;

/** How time advances. */
public enum Scheme {
  /** Edges take turns by colour. Exact for the conserved model's stationary state, at any dt. */
  PAIRWISE,
  /** All nodes act at once on the old state. The continuous-time process only as dt goes to 0. */
  SYNCHRONOUS,
  /** The continuous-time process itself, event by event, for independent replicas. */
  EXACT,
  /**
   * The continuous-time process itself, for groups of 32 replicas that share the sequence of edges
   * on which something may happen. Each replica is exact, and errors count the correlation in a
   * group.
   */
  SHARED_CLOCK;

  /** The name that {@code --scheme} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
