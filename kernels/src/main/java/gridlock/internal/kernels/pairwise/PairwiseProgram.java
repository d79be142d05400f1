package gridlock.internal.kernels.pairwise;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.UpdateScheme;
import gridlock.internal.kernels.vector.Lanes;
import java.util.Arrays;

/**
 * One step of the pairwise scheme: slots in order of colour. The slots of a colour share no node,
 * so they may run in any order or all at once.
 *
 * <p>The two edges of a slot share a coin. That leaves each edge's own law as it is, and drops only
 * the product of the two edges' dt L from the step. So edges are paired only where that product is
 * of no consequence: in large colours, and never with a neighbouring edge.
 */
public final class PairwiseProgram extends Program {
  /** Operator splitting over edges, of second order: each colour of edges takes its turn. */
  public static final UpdateScheme SCHEME = new UpdateScheme(PairwiseProgram::new, 2, 1, true);

  /** The ints of one edge in a slot: node a, node b, and the start of its table. */
  public static final int EDGE = 3;

  /** The ints of a slot. */
  public static final int SLOT = 2 * EDGE;

  private static final int SMALLEST_PAIRED_COLOUR = 16;

  public final int[] tables;

  /** The first slot of each colour, and after them the number of slots. */
  public final int[] colourStarts;

  private int[] slots;
  private int slotCount;

  /** Compiles steps of length dt, in which no node may expect to send or create more than once. */
  public PairwiseProgram(Rates rates, double dt) {
    super(rates);
    Visits visits = new Visits(rates, dt);
    tables = visits.tables;
    int[] colour = EdgeColouring.of(rates.nodes(), visits.a, visits.b);
    int colours = Arrays.stream(colour).max().orElseThrow() + 1;
    int[] starts = new int[colours + 1];
    for (int c : colour) {
      starts[c + 1]++;
    }
    for (int c = 0; c < colours; c++) {
      starts[c + 1] += starts[c];
    }
    long[] order = new long[colour.length];
    int[] filled = starts.clone();
    for (int visit = 0; visit < colour.length; visit++) {
      order[filled[colour[visit]]++] = (long) visits.table[visit] << 32 | visit;
    }
    slots = new int[Math.multiplyExact(colour.length / 2 + 16, SLOT)];
    colourStarts = new int[colours + 1];
    for (int c = 0; c < colours; c++) {
      fillColour(rates, visits, order, starts[c], starts[c + 1]);
      colourStarts[c + 1] = slotCount;
    }
    slots = Arrays.copyOf(slots, slotCount * SLOT);
  }

  @Override
  public Batch openScalar() {
    return new ScalarPairwiseBatch(this);
  }

  @Override
  public Batch openVector() {
    return new VectorPairwiseBatch(this);
  }

  @Override
  public int vectorLanes() {
    return Lanes.SHORT_COUNT;
  }

  @Override
  public long work() {
    return slotCount;
  }

  public int[] slots() {
    return slots;
  }

  int slotCount() {
    return slotCount;
  }

  /** Pairs edges that share a table first, since their slots are the cheapest; then the rest. */
  private void fillColour(Rates rates, Visits visits, long[] order, int from, int to) {
    if (to - from < SMALLEST_PAIRED_COLOUR) {
      for (int k = from; k < to; k++) {
        addSlot(visits, (int) order[k], -1);
      }
      return;
    }
    Arrays.sort(order, from, to);
    int rest = from;
    for (int start = from, end = from; start < to; start = end) {
      while (end < to && order[end] >> 32 == order[start] >> 32) {
        end++;
      }
      rest = pairHalves(rates, visits, order, start, end, rest);
    }
    int alone = pairHalves(rates, visits, order, from, rest, from);
    for (int k = from; k < alone; k++) {
      addSlot(visits, (int) order[k], -1);
    }
  }

  /**
   * Pairs the first half of a range with its second, which on a lattice lies half the lattice away.
   * Moves the visits that are left to {@code rest} and on, and returns where they end.
   */
  private int pairHalves(Rates rates, Visits visits, long[] order, int from, int to, int rest) {
    int half = (to - from) / 2;
    for (int k = from; k < from + half; k++) {
      int one = (int) order[k];
      int other = (int) order[k + half];
      if (!touch(rates, visits.a[one], visits, other)
          && !touch(rates, visits.b[one], visits, other)) {
        addSlot(visits, one, other);
        order[k] = -1;
        order[k + half] = -1;
      }
    }
    int end = rest;
    for (int k = from; k < to; k++) {
      if (order[k] >= 0) {
        order[end++] = order[k];
      }
    }
    return end;
  }

  private static boolean touch(Rates rates, int node, Visits visits, int visit) {
    return rates.arc(node, visits.a[visit]) >= 0 || rates.arc(node, visits.b[visit]) >= 0;
  }

  private void addSlot(Visits visits, int one, int other) {
    int at = slotCount++ * SLOT;
    if (at == slots.length) {
      slots = Arrays.copyOf(slots, Math.multiplyExact(slotCount + slotCount / 4, SLOT));
    }
    slots[at] = visits.a[one];
    slots[at + 1] = visits.b[one];
    slots[at + 2] = visits.table[one];
    slots[at + EDGE] = other < 0 ? nodes() : visits.a[other];
    slots[at + EDGE + 1] = other < 0 ? nodes() + 1 : visits.b[other];
    slots[at + EDGE + 2] = other < 0 ? Visits.IDLE : visits.table[other];
  }
}
