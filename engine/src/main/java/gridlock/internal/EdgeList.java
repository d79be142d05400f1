package gridlock.internal;

import java.util.Arrays;

/** Edges as a source gives them, loops and repeats included. */
public final class EdgeList {
  /** The most edges of any graph: the engine's tables are indexed by ints. */
  public static final int MAX_EDGES = 200_000_000;

  private int[] ends = new int[64];
  private double[] weights = {};
  private int[] lines = {};
  private int size;

  /** A key for the two nodes, whichever comes first. */
  public static long pair(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  public void add(int from, int to) {
    if (2 * size == ends.length) {
      ends = Arrays.copyOf(ends, (size + size / 2) * 2);
    }
    ends[2 * size] = from;
    ends[2 * size + 1] = to;
    size++;
  }

  /** Adds a weighted edge, with the line that a message about its weight should name. */
  public void add(int from, int to, double weight, long line) {
    add(from, to);
    if (weights.length < size) {
      weights = Arrays.copyOf(weights, ends.length / 2);
      lines = Arrays.copyOf(lines, ends.length / 2);
    }
    weights[size - 1] = weight;
    lines[size - 1] = (int) Math.min(line, Integer.MAX_VALUE);
  }

  public int size() {
    return size;
  }

  /** The ends of edge e are numbers 2e and 2e + 1. */
  public int end(int index) {
    return ends[index];
  }

  public void setEnd(int index, int node) {
    ends[index] = node;
  }

  public boolean weighted() {
    return weights.length > 0;
  }

  public double weight(int edge) {
    return weights[edge];
  }

  public void setWeight(int edge, double weight) {
    weights[edge] = weight;
  }

  public long line(int edge) {
    return lines[edge];
  }
}
