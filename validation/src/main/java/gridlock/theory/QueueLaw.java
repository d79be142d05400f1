package gridlock.theory;

import gridlock.experiment.RunResult;
import gridlock.internal.kernels.QueueBins;
import java.util.ArrayList;
import java.util.List;

/**
 * The stationary law of one queue with c servers: P(n + 1) / P(n) = load(n) / min(n + 1, c), where
 * the load changes at the threshold. Past the servers it is geometric, so any threshold is cheap.
 */
final class QueueLaw {
  /** The lengths {@code from} up to {@code to}, whose weights are e^(start + slope (n - from)). */
  private record Piece(double from, double to, double start, double slope) {
    double logSum() {
      double length = to - from;
      if (length == 1 || slope == 0) {
        return start + Math.log(length);
      }
      double steep = -Math.abs(slope);
      return start
          + (slope > 0 ? slope * (length - 1) : 0)
          + Math.log(Math.expm1(steep * length) / Math.expm1(steep));
    }

    double mean() {
      double length = to - from;
      if (length == 1 || Math.abs(slope * length) < 1e-3) {
        return from + (length - 1) / 2 + (length == 1 ? 0 : slope * variance());
      }
      return from
          + 1 / Math.expm1(-slope)
          - (Double.isInfinite(length) ? 0 : length / Math.expm1(-slope * length));
    }

    double variance() {
      double length = to - from;
      if (length == 1 || Math.abs(slope * length) < 1e-3) {
        return (length * length - 1) / 12;
      }
      double cut = Double.isInfinite(length) ? 0 : length / (2 * Math.sinh(slope * length / 2));
      return Math.pow(2 * Math.sinh(slope / 2), -2) - cut * cut;
    }
  }

  private final List<Piece> pieces = new ArrayList<>(3);
  private final int servers;
  private final int threshold;
  private final double logNorm;

  /**
   * Takes the loads' logarithms. The one from the threshold up must be below that of the servers.
   */
  QueueLaw(double logBelow, double logAbove, int threshold, int servers) {
    this.servers = servers;
    this.threshold = threshold;
    double weight = 0;
    double at = 0;
    while (Double.isFinite(at) && weight > Double.NEGATIVE_INFINITY) {
      double slope = (at < threshold ? logBelow : logAbove) - Math.log(Math.min(at + 1, servers));
      boolean single = at + 1 < servers || slope == Double.NEGATIVE_INFINITY;
      double end = single ? at + 1 : at < threshold ? threshold : Double.POSITIVE_INFINITY;
      pieces.add(new Piece(at, end, weight, slope));
      weight += slope * (end - at);
      at = end;
    }
    double sum = Double.NEGATIVE_INFINITY;
    for (Piece piece : pieces) {
      double more = piece.logSum();
      sum = Math.max(sum, more) + Math.log1p(Math.exp(-Math.abs(sum - more)));
    }
    logNorm = sum;
  }

  /** The law with no rejection. */
  static QueueLaw plain(double load, int threshold, int servers) {
    return new QueueLaw(Math.log(load), Math.log(load), threshold, servers);
  }

  double empty() {
    return Math.exp(-logNorm);
  }

  double full() {
    return between(threshold, Double.POSITIVE_INFINITY);
  }

  /** The probability of a length from {@code from} up to {@code to}. */
  double between(double from, double to) {
    double sum = 0;
    for (Piece piece : pieces) {
      double first = Math.max(from, piece.from());
      double end = Math.min(to, piece.to());
      if (first < end) {
        double start =
            piece.start() + (first > piece.from() ? piece.slope() * (first - piece.from()) : 0);
        sum += share(new Piece(first, end, start, piece.slope()));
      }
    }
    return sum;
  }

  double mean() {
    double sum = 0;
    for (Piece piece : pieces) {
      sum += share(piece) * piece.mean();
    }
    return sum;
  }

  double variance() {
    double mean = mean();
    return pieces.stream()
        .mapToDouble(piece -> share(piece) * (piece.variance() + Math.pow(piece.mean() - mean, 2)))
        .sum();
  }

  /** The mean number of busy servers. */
  double busy() {
    double idle = 0;
    for (int n = 0; n < servers; n++) {
      idle += (servers - n) * between(n, n + 1);
    }
    return servers - idle;
  }

  RunResult.Queues queues() {
    return PredictionBuilder.queues(mean(), variance(), empty(), full(), 0);
  }

  /** Adds the law of that many nodes. */
  void addTo(double[] bins, int nodes) {
    double left = 1;
    for (int bin = 0; bin < bins.length && left > 1e-13; bin++) {
      double probability =
          between((double) QueueBins.shortest(bin), (double) QueueBins.shortest(bin + 1));
      bins[bin] += nodes * probability;
      left -= probability;
    }
  }

  private double share(Piece piece) {
    return Math.exp(piece.logSum() - logNorm);
  }
}
