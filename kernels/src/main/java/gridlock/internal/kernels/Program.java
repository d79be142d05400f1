package gridlock.internal.kernels;

/**
 * The tables of one update scheme for one process and step length. Immutable, so threads share it.
 */
public interface Program {
  /** n*, by node. */
  int[] thresholds();

  /** The graph, as in {@link Rates}. */
  int[] first();

  int[] neighbour();

  /** The two ends of each edge, one edge after another. */
  default int[] edgeEnds() {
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

  int servers();

  default int nodes() {
    return thresholds().length;
  }

  /** Roughly how many elementary updates one step of one replica takes. */
  long work();

  /** See {@link UpdateScheme#groupSize}. A batch holds whole groups, in consecutive lanes. */
  default int groupSize() {
    return 1;
  }

  /** A batch of one group in plain Java: the reference that every back end must equal. */
  Batch openScalar();

  /** A batch of {@link #vectorLanes} lanes. Needs the Vector API. */
  Batch openVector();

  int vectorLanes();
}
