package gridlock.internal.kernels.synchronous;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.RowSet;
import gridlock.internal.kernels.UpdateScheme;
import gridlock.internal.kernels.vector.Lanes;

/**
 * One step of the synchronous scheme: every node creates and sends, judged on the old state. A
 * node's random block holds the words for creating, sending, the direction and the arrival.
 */
public final class SynchronousProgram extends Program {
  /** The discrete-time parallel update, of first order. */
  public static final UpdateScheme SCHEME = new UpdateScheme(SynchronousProgram::new, 1, 1, true);

  public final int[] tables;

  /** Where each node's table starts. */
  public final int[] tableOf;

  /** The last value of each arc's band, for {@link NodeRule#pickArc}. */
  public final int[] lastValues;

  /** Compiles steps of length dt, in which no node may expect to send or create more than once. */
  public SynchronousProgram(Rates rates, double dt) {
    super(rates);
    RowSet rows = new RowSet(NodeRule.TABLE);
    tableOf = new int[rates.nodes()];
    lastValues = new int[rates.neighbour().length];
    for (int node = 0; node < tableOf.length; node++) {
      tableOf[node] =
          NodeRule.table(rows, rates, node, rates.creation()[node] * dt, rates.rate()[node] * dt);
      double sum = 0;
      for (int arc = first()[node]; arc < first()[node + 1]; arc++) {
        sum += rates.routing()[arc];
        lastValues[arc] = NodeRule.last(sum);
      }
      lastValues[first()[node + 1] - 1] = Integer.MAX_VALUE;
    }
    tables = rows.toArray();
  }

  @Override
  public Batch openScalar() {
    return new ScalarSynchronousBatch(this);
  }

  @Override
  public Batch openVector() {
    return new VectorSynchronousBatch(this);
  }

  @Override
  public int vectorLanes() {
    return Lanes.INT_COUNT;
  }

  @Override
  public long work() {
    return (long) nodes() + lastValues.length / 4;
  }
}
