package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.device.Launch;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.pairwise.PairwiseRule;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.Threefry;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * The kernels for independent replicas. A work-group owns a few lanes for a whole launch, and loops
 * over steps and colours with a barrier after each. Its threads form rows; neighbours in a row
 * serve neighbouring lanes.
 *
 * <p>The int parameters are constants of the compiled kernel. With {@code cells} above 0 the queues
 * are stepped in local memory, and copied home after each round. TornadoVM indexes a local array
 * wrongly in any helper that is handed it, so every access to one stands in the kernel itself.
 */
final class Kernels {
  private Kernels() {}

  /** A thread takes the four slots that share a random block. */
  static void pairwise(
      KernelContext context,
      int[] launch,
      int[] program,
      int[] queues,
      long[] sums,
      int[] counts,
      long[] scratch,
      long[] answers,
      int lanes,
      int rows,
      int cells,
      int servers) {
    int[] cached = context.allocateIntLocalArray(cells + 1);
    int group = context.groupIdx;
    int thread = context.localIdx;
    int own = thread & (lanes - 1);
    int size = launch[Launch.NODES] * lanes;
    int home = group * size;
    int entry = Launch.entry(group * lanes + own);
    int replica = launch[entry + Launch.REPLICA];
    long start = Launch.getLong(launch, entry + Launch.STEP);
    int slots = launch[Launch.ITEMS];
    int colours = launch[Launch.INDEX];
    int live = Rounds.begin(context, launch, queues, home, entry, thread, lanes, rows);
    int copied = cells > 0 ? size : 0;
    for (int at = thread; at < copied; at += lanes * rows) {
      cached[at] = queues[home + at];
    }
    context.localBarrier();
    int[] words = new int[4];
    int[] picks = new int[4];
    int[] fine = new int[4];
    int taken = 0;
    long hops = 0;
    int rounds = launch[Launch.ROUNDS];
    for (int round = 0; round < rounds; round++) {
      int row = Rounds.row(thread, lanes, live);
      for (int k = 0; k < launch[Launch.STRIDE]; k++) {
        for (int colour = 0; colour < launch[Launch.COLOURS]; colour++) {
          int from = program[colours + colour];
          int to = program[colours + colour + 1];
          for (int quad = (from >> 2) + row; quad << 2 < to; quad += rows) {
            draw(launch, RandomKey.EVENTS, replica, quad, start + taken, words);
            if (servers > 1) {
              draw(launch, RandomKey.SERVERS, replica, quad, start + taken, picks);
            }
            int end = Math.min(to, (quad << 2) + 4);
            for (int slot = Math.max(from, quad << 2); slot < end; slot++) {
              int word = words[slot & 3];
              int edge =
                  slots
                      + slot * PairwiseProgram.SLOT
                      + PairwiseRule.coin(word) * PairwiseProgram.EDGE;
              int table = program[edge + 2];
              // The idle half of a lone edge's slot has table 0, and nodes that do not exist here.
              if (table != 0) {
                int a = program[edge] * lanes + own;
                int b = program[edge + 1] * lanes + own;
                int queueA = cells > 0 ? cached[a] : queues[home + a];
                int queueB = cells > 0 ? cached[b] : queues[home + b];
                int picked = servers > 1 ? PairwiseRule.pickServers(picks[slot & 3], servers) : 0;
                int outcome;
                if (PairwiseRule.needsRemainder(program, table, word)) {
                  draw(launch, RandomKey.REMAINDERS, replica, slot, start + taken, fine);
                  outcome =
                      PairwiseRule.visit(
                          program, table, word, fine[0], fine[1], picked, queueA, queueB);
                } else {
                  outcome = PairwiseRule.coarseVisit(program, table, word, picked, queueA, queueB);
                }
                if (cells > 0) {
                  cached[a] = queueA + PairwiseRule.changeA(outcome);
                  cached[b] = queueB + PairwiseRule.changeB(outcome);
                } else {
                  queues[home + a] = queueA + PairwiseRule.changeA(outcome);
                  queues[home + b] = queueB + PairwiseRule.changeB(outcome);
                }
                hops += PairwiseRule.hops(outcome);
              }
            }
          }
          barrier(context, cells);
        }
        taken += live;
      }
      for (int at = thread; at < copied; at += lanes * rows) {
        queues[home + at] = cached[at];
      }
      context.localBarrier();
      long time = start + taken;
      live =
          Rounds.look(
              context, launch, program, queues, home, sums, counts, scratch, answers, group, thread,
              lanes, rows, live, time);
      rounds *= Rounds.most(context, scratch, group, thread, lanes, rows, live);
    }
    Rounds.end(
        context, launch, queues, home, scratch, answers, group, thread, lanes, rows, taken, hops);
  }

  /**
   * A thread takes a node. Each node first leaves a note behind the queues, and then reads those of
   * its neighbours, so nothing needs to be atomic.
   */
  static void synchronous(
      KernelContext context,
      int[] launch,
      int[] program,
      int[] queues,
      long[] sums,
      int[] counts,
      long[] scratch,
      long[] answers,
      int lanes,
      int rows,
      int cells,
      int servers) {
    int[] cached = context.allocateIntLocalArray(cells + 1);
    int group = context.groupIdx;
    int thread = context.localIdx;
    int nodes = launch[Launch.NODES];
    int own = thread & (lanes - 1);
    int home = 2 * group * nodes * lanes;
    int entry = Launch.entry(group * lanes + own);
    int replica = launch[entry + Launch.REPLICA];
    long start = Launch.getLong(launch, entry + Launch.STEP);
    int first = launch[Launch.FIRST];
    int neighbours = launch[Launch.NEIGHBOUR];
    int bands = launch[Launch.ITEMS];
    int tableOf = launch[Launch.INDEX];
    int live = Rounds.begin(context, launch, queues, home, entry, thread, lanes, rows);
    int copied = cells > 0 ? nodes * lanes : 0;
    for (int at = thread; at < copied; at += lanes * rows) {
      cached[at] = queues[home + at];
    }
    context.localBarrier();
    int[] words = new int[4];
    int taken = 0;
    long hops = 0;
    int rounds = launch[Launch.ROUNDS];
    for (int round = 0; round < rounds; round++) {
      int row = Rounds.row(thread, lanes, live);
      for (int k = 0; k < launch[Launch.STRIDE]; k++) {
        for (int node = row; node < nodes; node += rows) {
          draw(launch, RandomKey.EVENTS, replica, node, start + taken, words);
          int firstBand = bands + program[first + node];
          int endBand = bands + program[first + node + 1];
          int arc = NodeRule.pickArc(program, firstBand, endBand, words[2]);
          int target = program[neighbours + arc - bands];
          int mine = program[tableOf + node];
          int theirs = program[tableOf + target];
          int here = cells > 0 ? cached[node * lanes + own] : queues[home + node * lanes + own];
          int there =
              cells > 0 ? cached[target * lanes + own] : queues[home + target * lanes + own];
          int left =
              NodeRule.sends(program, mine, words[1], here, servers)
                  & NodeRule.accepts(program, theirs, words[3], there);
          // The node that the particle joins, plus 1; then two bits for this node's change, plus 1.
          int joins = (left & NodeRule.survives(program, theirs, words[3])) * (target + 1);
          int note = (joins << 2) | (1 + NodeRule.creates(program, mine, words[0]) - left);
          if (cells > 0) {
            cached[(nodes + node) * lanes + own] = note;
          } else {
            queues[home + (nodes + node) * lanes + own] = note;
          }
          hops += left;
        }
        barrier(context, cells);
        for (int node = row; node < nodes; node += rows) {
          int at = (nodes + node) * lanes + own;
          int change = ((cells > 0 ? cached[at] : queues[home + at]) & 3) - 1;
          int end = program[first + node + 1];
          for (int arc = program[first + node]; arc < end; arc++) {
            int other = (nodes + program[neighbours + arc]) * lanes + own;
            change += (cells > 0 ? cached[other] : queues[home + other]) >> 2 == node + 1 ? 1 : 0;
          }
          if (cells > 0) {
            cached[node * lanes + own] += change;
          } else {
            queues[home + node * lanes + own] += change;
          }
        }
        barrier(context, cells);
        taken += live;
      }
      for (int at = thread; at < copied; at += lanes * rows) {
        queues[home + at] = cached[at];
      }
      context.localBarrier();
      long time = start + taken;
      live =
          Rounds.look(
              context, launch, program, queues, home, sums, counts, scratch, answers, group, thread,
              lanes, rows, live, time);
      rounds *= Rounds.most(context, scratch, group, thread, lanes, rows, live);
    }
    Rounds.end(
        context, launch, queues, home, scratch, answers, group, thread, lanes, rows, taken, hops);
  }

  static void draw(int[] launch, int purpose, int replica, int place, long time, int[] words) {
    Threefry.block(
        launch[Launch.SEED_LOW],
        launch[Launch.SEED_HIGH],
        launch[Launch.SUBSTREAM],
        purpose,
        replica,
        place,
        (int) time,
        (int) (time >> 32),
        words);
  }

  /** Waits for the group, and for its writes to the queues. */
  private static void barrier(KernelContext context, int cells) {
    if (cells > 0) {
      context.localBarrier();
    } else {
      context.globalBarrier();
    }
  }
}
