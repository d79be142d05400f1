package gridlock.internal.kernels.random;

/** Walker's alias method, built with Vose's two stacks, which here share one array. */
public final class AliasMethod {
  /** Takes a cell's content. A cell may be given twice, and the later call holds. */
  public interface Cells {
    /** The cell gives its own item with probability {@code keep}, and else {@code other}. */
    void set(int cell, double keep, int other);
  }

  private AliasMethod() {}

  /** Fills a cell for each of the weights, whose sum is {@code total}, and overwrites them. */
  public static void fill(double[] weights, double total, Cells cells) {
    int[] stacks = new int[weights.length];
    int light = 0;
    int heavy = weights.length;
    for (int item = 0; item < weights.length; item++) {
      weights[item] *= weights.length / total;
      stacks[weights[item] < 1 ? light++ : --heavy] = item;
      cells.set(item, 1, item);
    }
    while (light > 0 && heavy < weights.length) {
      int small = stacks[--light];
      int large = stacks[heavy];
      cells.set(small, weights[small], large);
      weights[large] -= 1 - weights[small];
      if (weights[large] < 1) {
        heavy++;
        stacks[light++] = large;
      }
    }
  }
}
