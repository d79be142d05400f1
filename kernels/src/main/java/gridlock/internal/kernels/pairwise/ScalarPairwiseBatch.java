package gridlock.internal.kernels.pairwise;

import static gridlock.internal.kernels.pairwise.PairwiseProgram.EDGE;
import static gridlock.internal.kernels.pairwise.PairwiseProgram.SLOT;

import gridlock.internal.kernels.cpu.WideBatch;
import gridlock.internal.kernels.random.RandomKey;

/** The pairwise scheme for one replica: the reference that the other back ends must equal. */
final class ScalarPairwiseBatch extends WideBatch<PairwiseProgram> {
  private final int[] words = new int[4];
  private final int[] serverWords = new int[4];
  private final int[] fine = new int[4];

  ScalarPairwiseBatch(PairwiseProgram program) {
    super(program, 1);
  }

  @Override
  protected void takeStep() {
    int[] slots = program.slots();
    int[] tables = program.tables;
    int servers = program.servers();
    for (int slot = 0; slot < program.slotCount(); slot++) {
      if (slot % 4 == 0) {
        key.block(RandomKey.EVENTS, replicas[0], slot / 4, step(0), words);
        if (servers > 1) {
          key.block(RandomKey.SERVERS, replicas[0], slot / 4, step(0), serverWords);
        }
      }
      int word = words[slot % 4];
      int edge = slot * SLOT + PairwiseRule.coin(word) * EDGE;
      int a = slots[edge];
      int b = slots[edge + 1];
      int table = slots[edge + 2];
      int picked = servers > 1 ? PairwiseRule.pickServers(serverWords[slot % 4], servers) : 0;
      int outcome;
      if (PairwiseRule.needsRemainder(tables, table, word)) {
        key.block(RandomKey.REMAINDERS, replicas[0], slot, step(0), fine);
        outcome =
            PairwiseRule.visit(tables, table, word, fine[0], fine[1], picked, queues[a], queues[b]);
      } else {
        outcome = PairwiseRule.coarseVisit(tables, table, word, picked, queues[a], queues[b]);
      }
      queues[a] += PairwiseRule.changeA(outcome);
      queues[b] += PairwiseRule.changeB(outcome);
      hops[0] += PairwiseRule.hops(outcome);
    }
  }
}
