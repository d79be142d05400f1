package gridlock.internal.store;

import gridlock.BadInputException;

/** Share number {@code index} of {@code count}. Each is a contiguous range of the work's items. */
public record Shard(int index, int count) {
  /** All of the work. */
  public static final Shard WHOLE = new Shard(0, 1);

  public Shard {
    if (count < 1 || index < 0 || index >= count) {
      throw new BadInputException(
          "--shard I/N counts from 0, so I is 0 to N - 1; not " + index + "/" + count);
    }
  }

  public int start(int items) {
    return (int) ((long) items * index / count);
  }

  public int end(int items) {
    return (int) (items * (index + 1L) / count);
  }

  /** Shards that each chose a seed could not be merged. */
  public void requireSeed(boolean given) {
    if (count > 1 && !given) {
      throw new BadInputException("--shard needs --seed, the same for every shard");
    }
  }

  public void requireEnough(String option, int items) {
    if (items < count) {
      throw new BadInputException(
          "--shard: " + count + " shards need at least as many " + option + ", not " + items);
    }
  }
}
