package gridlock.experiment;

/**
 * What one replica of a run measured, in the terms of {@link RunResult}.
 *
 * @param graph which draw of the graph it ran on
 * @param mostlyFull whether it ended with most of its queues full and long
 */
public record ReplicaResult(
    int replica,
    int graph,
    double rho,
    double density,
    double empty,
    double full,
    double flux,
    boolean mostlyFull) {
  /** The most that a run keeps, so that its memory stays bounded. */
  public static final int MOST = 100_000;
}
