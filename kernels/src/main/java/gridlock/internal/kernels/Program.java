package gridlock.internal.kernels;

/**
 * The tables of one update scheme for one process and step length. Immutable, so threads share it.
 */
public abstract class Program {
  private final int[] thresholds;
  private final int[] first;
  private final int[] neighbour;
  private final int servers;

  protected Program(Rates rates) {
    thresholds = rates.threshold();
    first = rates.first();
    neighbour = rates.neighbour();
    servers = rates.servers();
  }

  /** n*, by node. */
  public final int[] thresholds() {
    return thresholds;
  }

  /** The graph, as in {@link Rates}. */
  public final int[] first() {
    return first;
  }

  public final int[] neighbour() {
    return neighbour;
  }

  /** The two ends of each edge, one edge after another. */
  public final int[] edgeEnds() {
    int[] ends = new int[neighbour().length];
    int size = 0;
    for (int node = 0; node < nodes(); node++) {
      for (int arc = first()[node]; arc < first()[node + 1] && neighbour()[arc] < node; arc++) {
        ends[size++] = node;
        ends[size++] = neighbour()[arc];
      }
    }
    return ends;
  }

  public final int servers() {
    return servers;
  }

  public final int nodes() {
    return thresholds().length;
  }

  /** Roughly how many elementary updates one step of one replica takes. */
  public abstract long work();

  /** See {@link UpdateScheme#groupSize}. A batch holds whole groups, in consecutive lanes. */
  public int groupSize() {
    return 1;
  }

  /** A batch of one group in plain Java: the reference that every back end must equal. */
  public abstract Batch openScalar();

  /** A batch of {@link #vectorLanes} lanes. Needs the Vector API. */
  public abstract Batch openVector();

  public abstract int vectorLanes();
}
