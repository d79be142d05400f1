package gridlock.internal.critical;

import gridlock.internal.kernels.Batch;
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

  /** A queue this far above its threshold is full nearly all the time. */
  private static final int ABOVE_THRESHOLD = 5;

  /** A queue this far above its servers keeps them busy nearly all the time. */
  private static final int ABOVE_SERVERS = 15;

  /** Leaves room in an int for a backlog above the threshold. */
  static final int LONGEST = 1 << 29;

  /** By node, and within a node by replica. */
  private final int[] lengths;

  private int[] saturated = {};

  Queues(int nodes) {
    lengths = new int[Math.multiplyExact(nodes, REPLICAS)];
  }

  Queues copy() {
    Queues copy = new Queues(nodes());
    System.arraycopy(lengths, 0, copy.lengths, 0, lengths.length);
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

  /** Puts that many replicas, from {@code first} on, into a batch's empty lanes. */
  void enter(Batch batch, int first, int count) {
    for (int node = 0; node < nodes(); node++) {
      for (int lane = 0; lane < count; lane++) {
        int length = lengths[node * REPLICAS + first + lane];
        if (length > 0) {
          batch.setQueue(node, lane, length);
        }
      }
    }
  }

  /** Takes those replicas back from a batch: all their queues, or only the saturated ones. */
  void update(Batch batch, int first, int count, boolean all) {
    int[] row = new int[count];
    for (int k = 0; k < (all ? nodes() : saturated.length); k++) {
      int node = all ? k : saturated[k];
      batch.copyQueues(node, row);
      System.arraycopy(row, 0, lengths, node * REPLICAS + first, count);
    }
  }

  void write(Encoder out) {
    out.put(nodes());
    Arrays.stream(lengths).forEach(out::put);
    out.put(saturated.length);
    Arrays.stream(saturated).forEach(out::put);
  }

  static Queues read(Decoder in) {
    Queues queues = new Queues(in.getInt());
    Arrays.setAll(queues.lengths, _ -> in.getInt());
    queues.saturated = new int[in.getInt()];
    Arrays.setAll(queues.saturated, _ -> in.getInt());
    return queues;
  }

  /** A threshold that no queue can reach, such as inf, rejects nothing. */
  static boolean rejects(Network network, int node) {
    return network.eta(node) > 0 && network.threshold(node) < LONGEST;
  }

  private static int longQueue(Network network, int node) {
    int servers = network.model().servers();
    return rejects(network, node)
        ? Math.max(network.threshold(node), servers) + ABOVE_THRESHOLD
        : servers + ABOVE_SERVERS;
  }

  private int nodes() {
    return lengths.length / REPLICAS;
  }

  private IntStream row(int node) {
    return Arrays.stream(lengths, node * REPLICAS, (node + 1) * REPLICAS);
  }

  private void fill(int node, int length) {
    Arrays.fill(lengths, node * REPLICAS, (node + 1) * REPLICAS, length);
  }
}
