package gridlock.internal.tally;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;

/**
 * Sums over blocks of time that show how far the replicas of one group move together, for a row of
 * quantities. Only one group adds to them, in order of time, so they need not be integers.
 *
 * <p>A measurement is cut into pairs of blocks. What a queue gains in the second block less what it
 * gained in the first has expectation 0, whether it is stationary or grows steadily, so the part of
 * its variance that the replicas have in common shows in a single group. Using the first group
 * alone keeps the estimate the same for any number of replicas and shards.
 */
public final class BlockSums {
  /** The squares of the group's sums, over its size; and the squares of its replicas' values. */
  private final double[] common;

  private final double[] all;
  private int blocks;
  private int replicas;

  public BlockSums(int size) {
    common = new double[size];
    all = new double[size];
  }

  /** Adds a block of one quantity: a value for each replica, whose expectation is 0. */
  public void add(int index, long[] values) {
    long sum = 0;
    double squares = 0;
    for (long value : values) {
      sum += value;
      squares += (double) (value * value);
    }
    add(index, sum, squares, values.length);
  }

  /** As {@link #add(int, long[])}, given the values' sum and that of their squares. */
  public void add(int index, long sum, double squares, int count) {
    common[index] += (double) sum * (double) sum / count;
    all[index] += squares;
    replicas = count;
  }

  /** Call once all quantities have had the block. */
  public void endBlock() {
    blocks++;
  }

  public Grouping.Blocks estimate(int index) {
    if (blocks == 0 || replicas < 2) {
      return Grouping.Blocks.NONE;
    }
    double within = (all[index] - common[index]) / (replicas - 1);
    return new Grouping.Blocks(within > 0 ? (common[index] / within - 1) / replicas : 0, blocks);
  }

  public void write(Encoder out) {
    out.putEach(blocks, replicas);
    for (int index = 0; blocks > 0 && index < all.length; index++) {
      out.putDoubles(common[index], all[index]);
    }
  }

  public void merge(Decoder in) {
    int added = in.getInt();
    blocks += added;
    replicas = Math.max(replicas, in.getInt());
    for (int index = 0; added > 0 && index < all.length; index++) {
      common[index] += in.getDouble();
      all[index] += in.getDouble();
    }
  }
}
