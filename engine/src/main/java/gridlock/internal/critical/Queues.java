package gridlock.internal.critical;

import gridlock.internal.kernels.Batch;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The queues of one search's replicas. A <em>saturated</em> node is given a backlog that it cannot
 * clear, so its drift is that of an endless queue, with no diffusion off a floor to bias it.
 */
final class Queues {
  static final int REPLICAS = 32;

  /** Leaves room in an int for a backlog above the threshold. */
  static final int LONGEST = 1 << 29;

  /** By replica and node. */
  private final int[][] lengths;

  private int[] saturated = {};

  Queues(int nodes) {
    lengths = new int[REPLICAS][nodes];
  }

  Queues copy() {
    Queues copy = new Queues(nodes());
    Arrays.setAll(copy.lengths, replica -> lengths[replica].clone());
    copy.saturated = saturated;
    return copy;
  }

  /** How many nodes are saturated. The other methods number them from 0. */
  int saturated() {
    return saturated.length;
  }

  void saturateAll() {
    saturated = IntStream.range(0, nodes()).toArray();
  }

  /** Saturates the nodes whose queues are long in at least that many replicas. */
  void saturateLong(Network network, int replicas) {
    saturated =
        IntStream.range(0, nodes())
            .filter(
                node -> row(node).filter(n -> n >= longQueue(network, node)).count() >= replicas)
            .toArray();
  }

  /** Leaves those saturated nodes with a long queue, free to drain. Returns how many they were. */
  int release(Network network, IntPredicate which) {
    int[] before = saturated;
    IntStream.range(0, before.length)
        .filter(which)
        .forEach(k -> fill(before[k], longQueue(network, before[k])));
    saturated =
        IntStream.range(0, before.length).filter(which.negate()).map(k -> before[k]).toArray();
    return before.length - saturated.length;
  }

  /** Gives each saturated node more than it can send in that time, by ten standard deviations. */
  void topUp(Network network, double time) {
    for (int node : saturated) {
      double sent = network.rate(node) * network.model().servers() * time;
      fill(node, longQueue(network, node) + (int) (sent + 10 * Math.sqrt(sent)));
    }
  }

  /** Each saturated node's particles, over all replicas. */
  long[] totals() {
    return Arrays.stream(saturated).mapToLong(node -> row(node).asLongStream().sum()).toArray();
  }

  /** The same for the replicas in a batch. */
  long[] totals(Batch batch) {
    return Arrays.stream(saturated).mapToLong(node -> batch.sumQueues(REPLICAS, node)).toArray();
  }

  /** Puts that many replicas, from {@code first} on, into a batch's first lanes. */
  void enter(Batch batch, int first, int count) {
    for (int lane = 0; lane < count; lane++) {
      batch.setQueues(lane, lane + 1, lengths[first + lane]);
    }
  }

  /** Takes those replicas back from a batch. */
  void update(Batch batch, int first, int count) {
    for (int lane = 0; lane < count; lane++) {
      batch.copyQueues(lane, lengths[first + lane]);
    }
  }

  void write(Encoder out) {
    out.put(nodes());
    IntStream.range(0, nodes()).forEach(node -> row(node).forEach(out::put));
    out.putInts(saturated);
  }

  static Queues read(Decoder in) {
    Queues queues = new Queues(in.getInt());
    for (int node = 0; node < queues.nodes(); node++) {
      for (int[] replica : queues.lengths) {
        replica[node] = in.getInt();
      }
    }
    queues.saturated = in.getInts();
    return queues;
  }

  /** A threshold that no queue can reach, such as inf, rejects nothing. */
  static boolean rejects(Network network, int node) {
    return network.eta(node) > 0 && network.threshold(node) < LONGEST;
  }

  private static int longQueue(Network network, int node) {
    return StartingQueues.longQueue(network, node, rejects(network, node));
  }

  private int nodes() {
    return lengths[0].length;
  }

  private IntStream row(int node) {
    return Arrays.stream(lengths).mapToInt(replica -> replica[node]);
  }

  private void fill(int node, int length) {
    for (int[] replica : lengths) {
      replica[node] = length;
    }
  }
}
