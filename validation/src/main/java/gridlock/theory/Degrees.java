package gridlock.theory;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A degree distribution P(k). Immutable. */
public final class Degrees {
  private static final int MAX_DEGREE = 1_000_000;

  final int[] degrees;
  final double[] shares;
  private final double total;

  private Degrees(SortedMap<Integer, Double> weights) {
    degrees = weights.keySet().stream().mapToInt(Integer::intValue).toArray();
    total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    shares = weights.values().stream().mapToDouble(weight -> weight / total).toArray();
  }

  /** From counts or probabilities, by degree. Degree 0 takes no part. */
  public static Degrees of(Map<Integer, Double> weights) {
    SortedMap<Integer, Double> kept = new TreeMap<>();
    for (Map.Entry<Integer, Double> entry : weights.entrySet()) {
      int degree = Require.atLeast("--degrees: a degree", entry.getKey(), 0);
      Require.notNegative("--degrees: the weight of degree " + degree, entry.getValue());
      if (degree > 0 && entry.getValue() > 0) {
        kept.put(degree, entry.getValue());
      }
    }
    if (kept.isEmpty()) {
      throw new BadInputException("--degrees gives no weight to any degree above 0");
    }
    return new Degrees(kept);
  }

  public static Degrees of(Graph graph) {
    return of(
        IntStream.range(0, graph.nodes())
            .boxed()
            .collect(Collectors.toMap(graph::degree, _ -> 1.0, Double::sum)));
  }

  /** P(k) proportional to k^-gamma, from {@code least} to {@code most}. */
  public static Degrees powerLaw(double gamma, int least, int most) {
    Require.positive("--degrees: gamma", gamma);
    Require.between("--degrees: kmin", least, 1, MAX_DEGREE);
    Require.between("--degrees: kmax", most, least, MAX_DEGREE);
    Map<Integer, Double> weights = new HashMap<>();
    IntStream.rangeClosed(least, most)
        .forEach(k -> weights.put(k, Math.pow((double) k / least, -gamma)));
    // Tables show the weights as they are given, so they are given as shares.
    Degrees relative = of(weights);
    weights.replaceAll((degree, _) -> relative.share(degree));
    return of(weights);
  }

  public int min() {
    return degrees[0];
  }

  public int max() {
    return degrees[degrees.length - 1];
  }

  /** P(k). */
  public double share(int degree) {
    int index = Arrays.binarySearch(degrees, degree);
    return index < 0 ? 0 : shares[index];
  }

  /** z. */
  public double mean() {
    return IntStream.range(0, degrees.length).mapToDouble(k -> degrees[k] * shares[k]).sum();
  }

  /** The weight of a class as it was given: its nodes, if it came from a graph. */
  double weight(int index) {
    return Double.parseDouble(Require.show(shares[index] * total, 12));
  }
}
