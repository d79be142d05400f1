package gridlock.internal.tornado;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.PairwiseProgram;
import gridlock.internal.kernels.PairwiseRule;
import gridlock.internal.kernels.RandomKey;
import gridlock.internal.kernels.Threefry;

/**
 * One thread's share of a step. Runs on devices.
 *
 * <p>A thread serves one lane. That lane's queue at a node is {@code state[base + node * lanes]}.
 */
final class Steps {
  private Steps() {}

  /** Visits the slots of a colour that share their random block with this row. Returns the hops. */
  static int visitColour(
      int[] orders,
      int[] program,
      int[] state,
      int base,
      int lanes,
      int row,
      int rows,
      int colour,
      int replica,
      long time) {
    int from = program[orders[Orders.INDEX] + colour];
    int to = program[orders[Orders.INDEX] + colour + 1];
    int servers = orders[Orders.SERVERS];
    int items = orders[Orders.ITEMS];
    int[] words = new int[4];
    int[] picks = new int[4];
    int[] fine = new int[4];
    // A private array is not zeroed on a device.
    fine[0] = 0;
    fine[1] = 0;
    int hops = 0;
    for (int quad = (from >> 2) + row; quad << 2 < to; quad += rows) {
      draw(orders, RandomKey.EVENTS, replica, quad, time, words);
      if (servers > 1) {
        draw(orders, RandomKey.SERVERS, replica, quad, time, picks);
      }
      int end = Math.min(to, (quad << 2) + 4);
      for (int slot = Math.max(from, quad << 2); slot < end; slot++) {
        int word = words[slot & 3];
        int edge =
            items + slot * PairwiseProgram.SLOT + PairwiseRule.coin(word) * PairwiseProgram.EDGE;
        int table = program[edge + 2];
        // The idle half of a lone edge's slot has table 0, and spare nodes that rows would share.
        if (table != 0) {
          int a = base + program[edge] * lanes;
          int b = base + program[edge + 1] * lanes;
          if (PairwiseRule.needsRemainder(program, table, word)) {
            draw(orders, RandomKey.REMAINDERS, replica, slot, time, fine);
          }
          int picked = servers > 1 ? PairwiseRule.pickServers(picks[slot & 3], servers) : 0;
          int queueA = state[a];
          int queueB = state[b];
          int outcome =
              PairwiseRule.visit(program, table, word, fine[0], fine[1], picked, queueA, queueB);
          state[a] = queueA + PairwiseRule.changeA(outcome);
          state[b] = queueB + PairwiseRule.changeB(outcome);
          hops += PairwiseRule.hops(outcome);
        }
      }
    }
    return hops;
  }

  /**
   * The first half of a synchronous step. Each node leaves a note behind the queues: the node that
   * its particle joins, plus 1, and in the last two bits its own change, plus 1. Returns the hops.
   */
  static int send(
      int[] orders,
      int[] program,
      int[] state,
      int base,
      int lanes,
      int row,
      int rows,
      int replica,
      long time) {
    int nodes = orders[Orders.NODES];
    int first = orders[Orders.FIRST];
    int bands = orders[Orders.ITEMS];
    int tableOf = orders[Orders.INDEX];
    int[] words = new int[4];
    int hops = 0;
    for (int node = row; node < nodes; node += rows) {
      draw(orders, RandomKey.EVENTS, replica, node, time, words);
      int own = program[tableOf + node];
      int arc =
          NodeRule.pickArc(
                  program,
                  bands + program[first + node],
                  bands + program[first + node + 1],
                  words[2])
              - bands;
      int target = program[orders[Orders.NEIGHBOUR] + arc];
      int theirs = program[tableOf + target];
      int left =
          NodeRule.sends(program, own, words[1], state[base + node * lanes], orders[Orders.SERVERS])
              & NodeRule.accepts(program, theirs, words[3], state[base + target * lanes]);
      int joins = (left & NodeRule.survives(program, theirs, words[3])) * (target + 1);
      state[base + (nodes + node) * lanes] =
          (joins << 2) | (1 + NodeRule.creates(program, own, words[0]) - left);
      hops += left;
    }
    return hops;
  }

  /** The second half. Each node reads its neighbours' notes, so nothing needs to be atomic. */
  static void receive(
      int[] orders, int[] program, int[] state, int base, int lanes, int row, int rows) {
    int nodes = orders[Orders.NODES];
    int first = orders[Orders.FIRST];
    int neighbour = orders[Orders.NEIGHBOUR];
    int notes = base + nodes * lanes;
    for (int node = row; node < nodes; node += rows) {
      int change = (state[notes + node * lanes] & 3) - 1;
      int end = program[first + node + 1];
      for (int arc = program[first + node]; arc < end; arc++) {
        change += state[notes + program[neighbour + arc] * lanes] >> 2 == node + 1 ? 1 : 0;
      }
      state[base + node * lanes] += change;
    }
  }

  private static void draw(
      int[] orders, int purpose, int replica, int place, long time, int[] words) {
    Threefry.block(
        orders[Orders.SEED_LOW],
        orders[Orders.SEED_HIGH],
        orders[Orders.LEG],
        purpose,
        replica,
        place,
        (int) time,
        (int) (time >> 32),
        words);
  }
}
