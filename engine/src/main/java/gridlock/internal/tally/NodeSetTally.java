package gridlock.internal.tally;

import gridlock.internal.kernels.Samples;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;

/** Exact sums over the queues of sets of nodes: single nodes, or all nodes of a degree. */
public final class NodeSetTally {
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

  /** Adds those of the node's sums that are taken over all lanes. */
  public void addPooled(int set, Samples samples, int node) {
    empty.add(set, samples.emptyByNode[node]);
    full.add(set, samples.fullByNode[node]);
    squares.add(set, samples.squaresLow[node]);
    squares.addProduct(set, samples.squaresHigh[node], 1L << Samples.LOW_BITS);
  }

  /** The variance of the queue length, given how many samples were taken of how many queues. */
  public double variance(int set, long samples, long count) {
    return squares.centred(set, 1, queues.sums, set, set, samples, count)
        / ((double) samples * (double) count);
  }

  public void write(Encoder out) {
    queues.write(out);
    gains.write(out);
    empty.write(out);
    full.write(out);
    squares.write(out);
  }

  public void merge(Decoder in) {
    queues.merge(in);
    gains.merge(in);
    empty.merge(in);
    full.merge(in);
    squares.merge(in);
  }
}
