package gridlock.internal.kernels.pairwise;

import static gridlock.internal.kernels.pairwise.PairwiseProgram.EDGE;
import static gridlock.internal.kernels.pairwise.PairwiseProgram.SLOT;
import static gridlock.internal.kernels.pairwise.SlotWords.CHUNK;
import static gridlock.internal.kernels.vector.Lanes.SHORT_COUNT;

import gridlock.internal.kernels.cpu.CpuBatch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.vector.NarrowBatch;
import gridlock.internal.kernels.vector.NarrowQueues;
import java.util.stream.IntStream;

/** The pairwise scheme in 16-bit lanes. */
final class VectorPairwiseBatch extends NarrowBatch<PairwiseProgram> {
  /** A slot changes a queue by at most 2, and a colour has at most one slot at a node. */
  private static final int GUARD_COLOURS = NarrowQueues.GUARD / 2;

  private final SlotWords random = new SlotWords();
  private final VectorPairwiseRule rule = new VectorPairwiseRule(queues.lanes, random);
  private final int[] fine = new int[4];

  /** The nodes that could use up the guard between two calls of {@link #maintain}. */
  private int[] hubs = {};

  /** How many colours each chunk of slots reaches into. */
  private int[] chunkColours = {};

  private int coloursSinceRebalance;
  private int slotsSinceHops;

  VectorPairwiseBatch(PairwiseProgram program) {
    super(program, SHORT_COUNT);
    prepare();
  }

  @Override
  protected void programChanged() {
    maintain();
    prepare();
  }

  private void prepare() {
    rule.use(program);
    random.setServerCount(program.servers());
    int[] visits = new int[nodes + CpuBatch.SPARE_NODES];
    int[] slots = program.slots();
    for (int edge = 0; edge < slots.length; edge += EDGE) {
      visits[slots[edge]]++;
      visits[slots[edge + 1]]++;
    }
    hubs =
        IntStream.range(0, nodes)
            .filter(node -> visits[node] > GUARD_COLOURS / MAINTENANCE_STEPS)
            .toArray();
    chunkColours = new int[Math.ceilDiv(program.slotCount(), CHUNK)];
    int[] starts = program.colourStarts;
    for (int colour = 0; colour + 1 < starts.length; colour++) {
      for (int chunk = starts[colour] / CHUNK; chunk * CHUNK < starts[colour + 1]; chunk++) {
        chunkColours[chunk]++;
      }
    }
  }

  @Override
  protected void takeStep() {
    for (int lane = 0; lane < SHORT_COUNT; lane++) {
      random.setCounter(lane, replicas[lane], step(lane));
    }
    for (int chunk = 0; chunk < chunkColours.length; chunk++) {
      coloursSinceRebalance += chunkColours[chunk];
      if (coloursSinceRebalance > GUARD_COLOURS) {
        for (int hub : hubs) {
          queues.rebalance(hub);
        }
        coloursSinceRebalance = chunkColours[chunk];
      }
      runChunk(chunk * CHUNK, Math.min(CHUNK, program.slotCount() - chunk * CHUNK));
    }
  }

  private void runChunk(int start, int count) {
    slotsSinceHops += count;
    if (slotsSinceHops > Short.MAX_VALUE / 2) {
      rule.moveHops(hops);
      slotsSinceHops = count;
    }
    prefetch(program.slots(), start * SLOT, (start + count) * SLOT, EDGE);
    random.fill(key, start, count);
    for (int k = rule.run(start, 0, count, -1); k < count; k = rule.run(start, k, count, k)) {
      for (long lanes = rule.remainderLanes(); lanes != 0; lanes &= lanes - 1) {
        visitAlone(start + k, k, Long.numberOfTrailingZeros(lanes));
      }
    }
  }

  /** Gives a lane that hit the remainder band to the scalar rule, and idles it in the slot. */
  private void visitAlone(int slot, int k, int lane) {
    int word = random.take(k, lane);
    int edge = slot * SLOT + PairwiseRule.coin(word) * EDGE;
    int a = program.slots()[edge];
    int b = program.slots()[edge + 1];
    int table = program.slots()[edge + 2];
    int servers = random.servers(k, lane);
    key.block(RandomKey.REMAINDERS, replicas[lane], slot, step(lane), fine);
    int queueA = queue(a, lane);
    int queueB = queue(b, lane);
    int outcome =
        PairwiseRule.visit(program.tables, table, word, fine[0], fine[1], servers, queueA, queueB);
    queues.add(a, lane, PairwiseRule.changeA(outcome));
    queues.add(b, lane, PairwiseRule.changeB(outcome));
    hops[lane] += PairwiseRule.hops(outcome);
  }

  @Override
  protected void maintain() {
    super.maintain();
    coloursSinceRebalance = 0;
  }

  @Override
  public void takeHops(long[] taken) {
    rule.moveHops(hops);
    super.takeHops(taken);
  }
}
