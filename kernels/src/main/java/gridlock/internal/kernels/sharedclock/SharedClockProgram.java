package gridlock.internal.kernels.sharedclock;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.UpdateScheme;
import gridlock.internal.kernels.random.AliasMethod;
import gridlock.internal.kernels.random.PoissonTable;
import java.util.Arrays;

/** The tables that {@link SharedClockRule} reads, for steps of one length. */
public final class SharedClockProgram extends Program {
  /**
   * The continuous-time process by uniformisation, with a Poisson clock on each edge that a group
   * of replicas shares (Vakili's standard clock, 1991).
   */
  public static final UpdateScheme SCHEME =
      new UpdateScheme(SharedClockProgram::new, 0, SharedClockRule.GROUP, true);

  /** A table for each class of edges. */
  public final int[] tables;

  /** The nodes a and b of each edge. */
  public final int[] ends;

  /** Alias cells of two ints: the last value that keeps its class, and its xor with the other. */
  public final int[] cells;

  public final int fewestTicks;

  /** See {@link PoissonTable#distribution}; each entry is two ints, the high one first. */
  public final int[] tickDistribution;

  private final double[] classRates;
  private final double meanTicks;

  /**
   * The cells, each class's first edge and number of edges, and each edge's ends: two ints to a
   * load.
   */
  final long[] packedCells;

  final long[] packedEdges;
  final long[] packedEnds;

  /** Compiles steps of length dt, which only spaces the moments at which the state can be seen. */
  public SharedClockProgram(Rates rates, double dt) {
    super(rates);
    EdgeClasses classes = new EdgeClasses(rates);
    tables = classes.tables;
    ends = classes.ends;
    classRates = classes.rates;
    double total = 0;
    for (double rate : classRates) {
      total += rate;
    }
    double[] weights = Arrays.copyOf(classRates, Integer.highestOneBit(2 * classRates.length - 1));
    cells = new int[2 * weights.length];
    AliasMethod.fill(weights, total, this::setCell);
    packedCells = pack(cells, 0, 2);
    packedEdges = pack(tables, SharedClockRule.FIRST_EDGE, SharedClockRule.TABLE);
    packedEnds = pack(ends, 0, 2);
    meanTicks = total * dt;
    PoissonTable ticks = new PoissonTable(meanTicks);
    fewestTicks = ticks.least();
    long[] distribution = ticks.distribution();
    tickDistribution = new int[2 * distribution.length];
    Arrays.setAll(tickDistribution, at -> (int) (distribution[at / 2] >> (at % 2 == 0 ? 32 : 0)));
  }

  @Override
  public int groupSize() {
    return SharedClockRule.GROUP;
  }

  @Override
  public Batch openScalar() {
    return new ScalarSharedClockBatch(this);
  }

  @Override
  public Batch openVector() {
    return VectorSharedClockBatch.of(this);
  }

  @Override
  public int vectorLanes() {
    return SharedClockRule.GROUP;
  }

  @Override
  public long work() {
    return 1 + (long) meanTicks;
  }

  /** A lane's ticks in a step, from its two words. */
  int ticks(int highWord, int lowWord) {
    return fewestTicks
        + SharedClockRule.extraTicks(
            tickDistribution, 0, tickDistribution.length / 2, highWord, lowWord);
  }

  /** Each node's chance to be an end of a tick's edge. */
  double[] nodeShares() {
    double total = Arrays.stream(classRates).sum();
    double[] shares = new double[nodes()];
    for (int index = 0; index < classRates.length; index++) {
      int from = tables[index * SharedClockRule.TABLE + SharedClockRule.FIRST_EDGE];
      int count = tables[index * SharedClockRule.TABLE + SharedClockRule.EDGES];
      for (int end = 2 * from; end < 2 * (from + count); end++) {
        shares[ends[end]] += classRates[index] / count / total;
      }
    }
    return shares;
  }

  private static long[] pack(int[] ints, int first, int stride) {
    long[] pairs = new long[ints.length / stride];
    for (int k = 0, at = first; k < pairs.length; k++, at += stride) {
      pairs[k] = Integer.toUnsignedLong(ints[at]) | (long) ints[at + 1] << 32;
    }
    return pairs;
  }

  private void setCell(int cell, double keep, int other) {
    cells[2 * cell] = NodeRule.last(keep);
    cells[2 * cell + 1] = cell ^ other;
  }
}
