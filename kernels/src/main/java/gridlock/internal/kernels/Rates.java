package gridlock.internal.kernels;

import java.util.Arrays;

/**
 * The process in plain arrays. An arc is one direction of an edge; those of node i are {@code
 * first[i]} up to {@code first[i + 1]}, sorted by neighbour.
 *
 * @param routing W, by arc
 * @param creation p, by node
 * @param rate r, by node
 * @param absorption mu, by node
 * @param rejection eta, by node
 * @param threshold n*, by node
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of large arrays, never compared.
public record Rates(
    int[] first,
    int[] neighbour,
    double[] routing,
    double[] creation,
    double[] rate,
    double[] absorption,
    double[] rejection,
    int[] threshold,
    int servers) {

  public int nodes() {
    return first.length - 1;
  }

  /** The arc between two nodes; negative if they are not neighbours. */
  public int arc(int from, int to) {
    return Arrays.binarySearch(neighbour, first[from], first[from + 1], to);
  }
}
