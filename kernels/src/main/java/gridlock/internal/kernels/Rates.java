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

  /**
   * Whether a is named first on its edge to b: the end of lower degree, so that mirror images look
   * alike.
   */
  public boolean leads(int a, int b) {
    int lead = (first[b + 1] - first[b]) - (first[a + 1] - first[a]);
    return lead > 0 || (lead == 0 && a < b);
  }

  /**
   * Writes the rates of the ten things that can happen on the edge of an arc from a to b, and
   * returns their sum. In order: creation at a; a hop to b that is absorbed and that a full b
   * rejects, is absorbed, survives, survives and that a full b rejects; then the same from b,
   * backwards.
   *
   * @param serverShare the chance that a trial tries one given server
   */
  public double edgeBands(int a, int arc, double serverShare, double[] bands) {
    int b = neighbour[arc];
    double forth = routing[arc];
    double back = routing[arc(b, a)];
    bands[0] = creation[a] * forth;
    bands[9] = creation[b] * back;
    hopBands(rate[a] * forth / serverShare, b, 1, 1, bands);
    hopBands(rate[b] * back / serverShare, a, 8, -1, bands);
    double total = 0;
    for (double band : bands) {
      total += band;
    }
    return total;
  }

  private void hopBands(double all, int to, int band, int direction, double[] bands) {
    double mu = absorption[to];
    double eta = rejection[to];
    bands[band] = all * mu * eta;
    bands[band + direction] = all * mu * (1 - eta);
    bands[band + 2 * direction] = all * (1 - mu) * (1 - eta);
    bands[band + 3 * direction] = all * (1 - mu) * eta;
  }

  /** The arc between two nodes; negative if they are not neighbours. */
  public int arc(int from, int to) {
    return Arrays.binarySearch(neighbour, first[from], first[from + 1], to);
  }
}
