package gridlock.model;

import gridlock.BadInputException;
import gridlock.internal.Require;

/** A parameter that may differ from node to node. */
public enum NodeParameter {
  /** The creation rate, p. */
  P,
  /** The probability that an arriving particle is absorbed, mu. */
  MU,
  /** The sending rate of one server, r. */
  RATE,
  /** The probability that a full node rejects a particle, eta. */
  ETA,
  /** The queue length from which a node is full, n*. */
  THRESHOLD;

  /** Returns the value if it is in range; {@code where} starts the message if it is not. */
  double check(String where, double value) {
    return switch (this) {
      case P -> Require.notNegative(where, value);
      case MU, ETA -> Require.probability(where, value);
      case RATE -> Require.positive(where, value);
      case THRESHOLD -> {
        if (!(value >= 1 && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
          throw new BadInputException(
              where + " must be a whole number from 1 up, not " + Require.show(value));
        }
        yield value;
      }
    };
  }
}
