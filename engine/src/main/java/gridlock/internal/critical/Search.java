package gridlock.internal.critical;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.model.Network;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One group's bisection in p, window by window.
 *
 * <p>A trial saturates some nodes, and releases those that shrink all the same. The process is
 * monotone, so such a node cannot be congested. What is left either grows or does not. Where its
 * growth is too small to tell, the search ends with a step of Newton's method, and has then no bias
 * from the waiting time. Where the growth jumps, the bracket closes on the jump.
 */
final class Search {
  /** How far below the highest p a search looks. */
  static final double RANGE = 0x1p-20;

  /** The relative width at which a bracket is closed. */
  private static final double CLOSED = 1e-3;

  /** A total drift is clear of 0 at this many errors. */
  private static final double CLEAR = 4;

  /** The slope of the growth is taken from p down to this share of it. */
  private static final double LOWER = 0.75;

  /**
   * What a search is for.
   *
   * @param fromEmpty whether trials start from empty queues, and not from a jam
   * @param steps the waiting time
   * @param shortest the first window of a trial
   */
  record Target(boolean fromEmpty, long steps, long shortest) {}

  /**
   * A critical p; NaN if no trial congested.
   *
   * @param continuous whether the growth passes through 0 there, and does not jump
   */
  record Finding(double p, boolean continuous) {}

  /** What the window is for. Stored by name. */
  private enum Stage {
    FILLING,
    RELEASING,
    SLOPE
  }

  private final Target target;
  private Stage stage = Stage.RELEASING;
  private int trials;
  private double low;
  private double high;
  private boolean everCongested;

  /** The jam at {@link #high}, which bounds those at any lower p; or the empty network. */
  private Queues origin;

  private Window window;

  /** The p at which the growth could not be told from 0, and that growth. */
  private double nearP;

  private double nearGrowth;

  /** {@code offset}, from 0 to 1, shifts the grid of trials, so that searches round differently. */
  Search(Target target, int nodes, double highest, double offset) {
    this(target, new Queues(nodes), new Window(0, 0, 0, new Queues(0), new Drifts(0)));
    high = highest;
    low = highest * RANGE * (1 + offset);
    if (!target.fromEmpty()) {
      origin.saturateAll();
    }
    beginTrial();
  }

  private Search(Target target, Queues origin, Window window) {
    this.target = target;
    this.origin = origin;
    this.window = window;
  }

  Window window() {
    return window;
  }

  /** From 0 to 1, by the halvings that a bracket needs to close. */
  double progress() {
    return Math.min(1, trials * Math.log(2) / Math.log(-Math.log(RANGE) / CLOSED));
  }

  /** Takes in the finished window, and either sets the next or ends. */
  Optional<Finding> advance(Network network) {
    return switch (stage) {
      case FILLING -> afterFilling(network);
      case RELEASING -> afterReleasing(network);
      case SLOPE -> {
        double slope = (nearGrowth - window.growth()) / (nearP - window.p);
        double root = slope > 0 ? nearP - nearGrowth / slope : nearP;
        yield Optional.of(new Finding(Math.clamp(root, low, high), true));
      }
    };
  }

  private Optional<Finding> afterFilling(Network network) {
    // Exactly half of the replicas count as a majority in every other trial.
    window.queues.saturateLong(network, Queues.REPLICAS / 2 + trials % 2);
    stage = Stage.RELEASING;
    return window.queues.saturated() == 0 ? endTrial(false) : goOn(target.shortest());
  }

  private Optional<Finding> afterReleasing(Network network) {
    Drifts drifts = window.drifts;
    int count = window.queues.saturated();
    boolean longest = window.steps >= 2 * target.steps();
    boolean grows = drifts.total() > CLEAR * drifts.totalError();
    // A jam from above is still draining into its nodes at first, which is no growth.
    boolean settled = 2 * window.steps >= target.steps();
    IntPredicate shrinking = drifts.shrinking();
    if ((grows ? settled : longest) && drifts.differ()) {
      // Doubtful nodes could prop up a jam, or hide a node that grows. One that is released in
      // error stays full by itself.
      shrinking = shrinking.or(node -> drifts.of(node) < Math.min(0, drifts.total() / count));
    }
    int released = window.queues.release(network, shrinking);
    if (released == count) {
      return endTrial(false);
    }
    // Among many nodes a few are always marginal, and waiting for the last would never end.
    if (released > count / 50) {
      return goOn(
          released > count / 4 ? Math.max(target.shortest(), window.steps / 4) : window.steps);
    }
    boolean allGrow = IntStream.range(0, count).allMatch(node -> drifts.of(node) > 0);
    if (grows && (settled || (target.fromEmpty() && allGrow))) {
      return endTrial(true);
    }
    if (!longest || (released > 0 && !grows)) {
      return goOn(longest ? window.steps : 2 * window.steps);
    }
    if (drifts.total() < -CLEAR * drifts.totalError()) {
      return endTrial(false);
    }
    stage = Stage.SLOPE;
    nearP = window.p;
    nearGrowth = window.growth();
    window = window.next(LOWER * nearP, target.steps(), window.queues);
    return Optional.empty();
  }

  private Optional<Finding> goOn(long steps) {
    window = window.next(window.p, steps, window.queues);
    return Optional.empty();
  }

  private Optional<Finding> endTrial(boolean congested) {
    trials++;
    if (congested) {
      high = window.p;
      everCongested = true;
      origin = target.fromEmpty() ? origin : window.queues;
    } else {
      low = window.p;
    }
    if (high < low * (1 + CLOSED)) {
      return Optional.of(new Finding(everCongested ? Math.sqrt(low * high) : Double.NaN, false));
    }
    beginTrial();
    return Optional.empty();
  }

  private void beginTrial() {
    stage = target.fromEmpty() ? Stage.FILLING : Stage.RELEASING;
    long steps = target.fromEmpty() ? target.steps() : target.shortest();
    window = window.next(Math.sqrt(low * high), steps, origin.copy());
  }

  void write(Encoder out) {
    origin.write(out);
    window.write(out);
    out.putText(stage.name());
    out.putEach(trials, everCongested ? 1 : 0);
    out.putDoubles(low, high, nearP, nearGrowth);
  }

  static Search read(Decoder in, Target target) {
    Search search = new Search(target, Queues.read(in), Window.read(in));
    search.stage = Stage.valueOf(in.getText());
    search.trials = in.getInt();
    search.everCongested = in.get() == 1;
    search.low = in.getDouble();
    search.high = in.getDouble();
    search.nearP = in.getDouble();
    search.nearGrowth = in.getDouble();
    return search;
  }
}
