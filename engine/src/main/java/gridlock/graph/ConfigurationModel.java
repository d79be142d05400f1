package gridlock.graph;

import static gridlock.internal.EdgeList.pair;

import com.carrotsearch.hppc.LongIntHashMap;
import gridlock.BadInputException;
import gridlock.internal.EdgeList;
import gridlock.internal.kernels.random.RandomSequence;
import java.util.Arrays;

/**
 * A random simple graph with given degrees. Stubs are matched at random, and each loop or repeated
 * edge then swaps ends with random edges until it is gone, which keeps every degree.
 */
final class ConfigurationModel {
  private final int nodes;
  private final int[] ends;

  /** How often each pair is joined; a pair that is not has no entry. */
  private final LongIntHashMap joins;

  ConfigurationModel(int[] degrees, RandomSequence random) {
    nodes = degrees.length;
    ends = new int[Arrays.stream(degrees).sum()];
    int size = 0;
    for (int node = 0; node < nodes; node++) {
      for (int k = 0; k < degrees[node]; k++) {
        int place = random.below(size + 1);
        ends[size++] = ends[place];
        ends[place] = node;
      }
    }
    joins = new LongIntHashMap(size / 2);
    for (int end = 0; end < size; end += 2) {
      join(ends[end], ends[end + 1], 1);
    }
    repair(random);
  }

  /** The Erdős–Gallai condition, for degrees with an even sum. */
  static boolean isGraphical(int[] degrees) {
    int[] sorted = degrees.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    long[] sums = new long[count + 1];
    for (int k = 0; k < count; k++) {
      sums[k + 1] = sums[k] + sorted[k];
    }
    int below = 0;
    for (int top = 1; top <= count; top++) {
      while (below < count && sorted[below] < top) {
        below++;
      }
      int small = Math.min(below, count - top);
      long room = (long) top * (top - 1) + sums[small] + (long) top * (count - top - small);
      if (sums[count] - sums[count - top] > room) {
        return false;
      }
    }
    return true;
  }

  EdgeList edges() {
    EdgeList edges = new EdgeList();
    for (int end = 0; end < ends.length; end += 2) {
      edges.add(ends[end], ends[end + 1]);
    }
    return edges;
  }

  EdgeList complement() {
    EdgeList edges = new EdgeList();
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        if (!joins.containsKey(pair(a, b))) {
          edges.add(a, b);
        }
      }
    }
    return edges;
  }

  private void repair(RandomSequence random) {
    long attempts = 1_000_000 + 50L * ends.length;
    for (int end = 0; end < ends.length; end += 2) {
      while (ends[end] == ends[end + 1] || joins.get(pair(ends[end], ends[end + 1])) > 1) {
        if (attempts-- == 0) {
          throw new BadInputException(
              "--graph: the degrees that were drawn leave too few simple graphs to find one;"
                  + " lower kmax or raise gamma");
        }
        int own = end + random.below(2);
        int other = random.below(ends.length);
        // The other edge must come out sound. This one may not, which lets a defect wander.
        int mine = ends[own];
        int theirs = ends[other];
        int far = ends[other ^ 1];
        if (other / 2 != end / 2 && mine != far && !joins.containsKey(pair(mine, far))) {
          join(mine, ends[own ^ 1], -1);
          join(theirs, far, -1);
          ends[own] = theirs;
          ends[other] = mine;
          join(theirs, ends[own ^ 1], 1);
          join(mine, far, 1);
        }
      }
    }
  }

  private void join(int a, int b, int change) {
    if (joins.addTo(pair(a, b), change) == 0) {
      joins.remove(pair(a, b));
    }
  }
}
