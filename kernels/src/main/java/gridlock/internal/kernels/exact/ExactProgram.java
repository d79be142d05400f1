package gridlock.internal.kernels.exact;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.RowSet;
import gridlock.internal.kernels.UpdateScheme;
import gridlock.internal.kernels.random.AliasMethod;
import gridlock.internal.kernels.random.PoissonTable;

/**
 * The continuous-time process itself, by uniformisation. A step holds a Poisson number of ticks;
 * each tick picks an arc, on which it creates a particle, tries a hop, or does nothing.
 */
public final class ExactProgram extends Program {
  /** No step error, a clock for each replica, and no kernel for devices. */
  public static final UpdateScheme SCHEME = new UpdateScheme(ExactProgram::new, 0, 1, false);

  /** An alias cell holds its cut, the arc below it and the arc above, each as from and to. */
  static final int CELL = 3;

  final int[] tables;
  final int[] tableOf;
  final long[] cells;
  final PoissonTable ticks;
  private final long work;

  /** Compiles steps of length dt, which only spaces the moments at which the state can be seen. */
  public ExactProgram(Rates rates, double dt) {
    super(rates);
    RowSet rows = new RowSet(NodeRule.TABLE);
    tableOf = new int[rates.nodes()];
    double[] weights = new double[rates.neighbour().length];
    cells = new long[Math.multiplyExact(weights.length, CELL)];
    double total = 0;
    for (int node = 0; node < tableOf.length; node++) {
      double clock = rates.creation()[node] + rates.rate()[node] * servers();
      total += clock;
      tableOf[node] =
          NodeRule.table(
              rows, rates, node, rates.creation()[node] / clock, rates.rate()[node] / clock);
      for (int arc = rates.first()[node]; arc < rates.first()[node + 1]; arc++) {
        weights[arc] = clock * rates.routing()[arc];
        cells[arc * CELL + 1] = (long) node << 32 | rates.neighbour()[arc];
      }
    }
    tables = rows.toArray();
    ticks = new PoissonTable(total * dt);
    work = 1 + (long) (total * dt);
    AliasMethod.fill(weights, total, this::alias);
  }

  @Override
  public Batch openScalar() {
    return new ExactBatch(this, new Ticks());
  }

  @Override
  public Batch openVector() {
    return new ExactBatch(this, new VectorTicks());
  }

  @Override
  public int vectorLanes() {
    return 1;
  }

  @Override
  public long work() {
    return work;
  }

  boolean isUniform() {
    return servers() == 1 && tables.length == NodeRule.TABLE;
  }

  private void alias(int arc, double keep, int other) {
    cells[arc * CELL] = NodeRule.last(keep);
    cells[arc * CELL + 2] = cells[other * CELL + 1];
  }
}
