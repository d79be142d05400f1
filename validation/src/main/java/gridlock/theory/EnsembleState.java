package gridlock.theory;

import gridlock.experiment.RunResult;
import java.util.OptionalInt;

/**
 * The degree classes' queues under given loads, in units of the sending rate. A node of degree k
 * has the load {@code own + passing k} below its threshold; rejection cuts the second part above.
 */
final class EnsembleState {
  /** p over the share of hops that are accepted. */
  final double own;

  final double passing;

  /** The mean of 1 - q over nodes, that of the acceptance over arcs, and that of the growth. */
  final double busy;

  final double accepted;
  final double excess;

  private final double eta;
  private final OptionalInt threshold;

  EnsembleState(Degrees degrees, double eta, OptionalInt threshold, double own, double passing) {
    this.own = own;
    this.passing = passing;
    this.eta = eta;
    this.threshold = threshold;
    double busySum = 0;
    double acceptedSum = 0;
    double arcs = 0;
    double excessSum = 0;
    for (int index = 0; index < degrees.degrees.length; index++) {
      int degree = degrees.degrees[index];
      double share = degrees.shares[index];
      double busyHere = busy(degree);
      busySum += share * busyHere;
      acceptedSum += share * degree * acceptance(degree, busyHere);
      arcs += share * degree;
      excessSum += share * excess(degree);
    }
    busy = busySum;
    accepted = acceptedSum / arcs;
    excess = excessSum;
  }

  double p() {
    return own * accepted;
  }

  double rho() {
    return excess == 0 ? 0 : excess / own;
  }

  /** k*: nodes of a higher degree are congested. */
  double criticalDegree() {
    return (1 - own) / ((1 - eta) * passing);
  }

  /** The load above the threshold, less 1, where that is positive. */
  double excess(int degree) {
    return Math.max(0, above(degree) - 1);
  }

  /** A class's queue; its growth is still to be multiplied by the rate of accepted hops. */
  RunResult.Queues queues(int degree, double rate) {
    double below = own + passing * degree;
    if (above(degree) >= 1) {
      return PredictionBuilder.neverEmpty(1, excess(degree) * accepted * rate);
    }
    if (threshold.isPresent()) {
      return new QueueLaw(Math.log(below), Math.log(above(degree)), threshold.getAsInt(), 1)
          .queues();
    }
    return below < 1
        ? PredictionBuilder.queues(
            below / (1 - below), below / Math.pow(1 - below, 2), 1 - below, 0, 0)
        : PredictionBuilder.neverEmpty((1 - acceptance(degree, 1)) / eta, 0);
  }

  private double above(int degree) {
    return own + (1 - eta) * passing * degree;
  }

  /** 1 - q, from the normalisation of the double exponential. */
  private double busy(int degree) {
    double below = own + passing * degree;
    if (threshold.isEmpty() || above(degree) >= 1) {
      return Math.min(1, below);
    }
    int limit = threshold.getAsInt();
    double log = Math.log(below);
    double head = log == 0 ? limit - 1 : below * Math.expm1((limit - 1) * log) / Math.expm1(log);
    double occupied = (limit == 1 ? 0 : head) + Math.exp(limit * log) / (1 - above(degree));
    return 1 / (1 + 1 / occupied);
  }

  /** 1 - chi: a stationary queue accepts as much as it sends beyond its own. */
  private double acceptance(int degree, double busyHere) {
    return passing == 0 ? 1 : Math.clamp((busyHere - own) / (passing * degree), 1 - eta, 1);
  }
}
