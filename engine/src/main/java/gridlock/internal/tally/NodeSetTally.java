package gridlock.internal.tally;

import gridlock.internal.kernels.Sums;
import java.util.List;
import java.util.stream.Stream;

/** Exact sums over the queues of sets of nodes: single nodes, or all nodes of a degree. */
public final class NodeSetTally implements Sums.Occupancy {
  /** Each replica's sum over its samples. */
  public final Moments queues;

  /** Each replica's gain over the measurement. */
  public final Moments gains;

  public final ExactSums empty;
  public final ExactSums full;
  public final ExactSums squares;

  public NodeSetTally(int sets, int groupSize) {
    queues = new Moments(sets, groupSize);
    gains = new Moments(sets, groupSize);
    empty = new ExactSums(sets);
    full = new ExactSums(sets);
    squares = new ExactSums(sets);
  }

  @Override
  public void add(int set, long emptySamples, long fullSamples, long squaresHigh, long squaresLow) {
    empty.add(set, emptySamples);
    full.add(set, fullSamples);
    squares.addWide(set, squaresHigh, squaresLow);
  }

  /** The variance of the queue length, given how many samples were taken of how many queues. */
  public double variance(int set, long samples, long count) {
    return squares.centred(set, 1, queues.sums, set, set, samples, count)
        / ((double) samples * (double) count);
  }

  /** Its whole state, in the order of the checkpoint format. */
  public List<ExactSums> parts() {
    return Stream.of(queues.parts(), gains.parts(), List.of(empty, full, squares))
        .flatMap(List::stream)
        .toList();
  }
}
