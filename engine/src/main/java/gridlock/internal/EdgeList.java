package gridlock.internal;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;

/** Edges as a source gives them, loops and repeats included. */
public final class EdgeList {
  /** The most edges of any graph: the engine's tables are indexed by ints. */
  public static final int MAX_EDGES = 200_000_000;

  private final IntArrayList ends = new IntArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final IntArrayList lines = new IntArrayList();

  /** A key for the two nodes, whichever comes first. */
  public static long pair(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  public void add(int from, int to) {
    ends.add(from, to);
  }

  /** Adds a weighted edge, with the line that a message about its weight should name. */
  public void add(int from, int to, double weight, long line) {
    add(from, to);
    weights.add(weight);
    lines.add((int) Math.min(line, Integer.MAX_VALUE));
  }

  public int size() {
    return ends.size() / 2;
  }

  /** The ends of edge e are numbers 2e and 2e + 1. */
  public int end(int index) {
    return ends.get(index);
  }

  public void setEnd(int index, int node) {
    ends.set(index, node);
  }

  public boolean weighted() {
    return !weights.isEmpty();
  }

  public double weight(int edge) {
    return weights.get(edge);
  }

  public void setWeight(int edge, double weight) {
    weights.set(edge, weight);
  }

  public long line(int edge) {
    return lines.get(edge);
  }
}
