package gridlock.internal.start;

import gridlock.graph.Graph;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.RandomSequence;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Brings each component of a conserved model to its number of particles, at random nodes. */
final class Placement {
  /** Past this many particles per node, the bulk is spread evenly to save time. */
  private static final int RANDOM_PER_NODE = 64;

  private final Network network;
  private final int[][] components;

  private Placement(Network network) {
    this.network = network;
    Graph graph = network.graph();
    int[] sizes = new int[graph.components()];
    for (int node = 0; node < graph.nodes(); node++) {
      sizes[graph.component(node)]++;
    }
    components = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int node = 0; node < graph.nodes(); node++) {
      components[graph.component(node)][--sizes[graph.component(node)]] = node;
    }
  }

  /** Adds to or takes from the queues of the first lanes. Leaves an open model as it is. */
  static void adjust(Network network, RandomKey key, Batch batch, int[] replicas) {
    if (!network.model().isConserved()) {
      return;
    }
    Placement placement = new Placement(network);
    int[] queues = new int[network.graph().nodes()];
    for (int lane = 0; lane < replicas.length; lane++) {
      batch.copyQueues(lane, queues);
      RandomSequence random = new RandomSequence(key, RandomKey.START, replicas[lane]);
      for (int component = 0; component < placement.components.length; component++) {
        placement.adjust(component, queues, random);
      }
      batch.setQueues(lane, lane + 1, queues);
    }
  }

  private void adjust(int component, int[] queues, RandomSequence random) {
    long wanting = network.particles(component);
    for (int node : components[component]) {
      wanting -= queues[node];
    }
    int sign = Long.signum(wanting);
    long left = Math.abs(wanting);
    IntUnaryOperator room = node -> sign > 0 ? network.capacity(node) - queues[node] : queues[node];
    int[] open = components[component].clone();
    int count = open.length;
    while (left / count > RANDOM_PER_NODE) {
      long share = left / count - RANDOM_PER_NODE;
      for (int k = count - 1; k >= 0; k--) {
        int moved =
            Math.clamp(room.applyAsInt(open[k]), 0, (int) Math.min(share, Integer.MAX_VALUE));
        queues[open[k]] += sign * moved;
        left -= moved;
        if (moved < share) {
          open[k] = open[--count];
        }
      }
    }
    while (left > 0) {
      int k = random.below(count);
      if (room.applyAsInt(open[k]) > 0) {
        queues[open[k]] += sign;
        left--;
      } else {
        open[k] = open[--count];
      }
    }
  }
}
