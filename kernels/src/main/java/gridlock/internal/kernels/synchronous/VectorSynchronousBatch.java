package gridlock.internal.kernels.synchronous;

import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_COUNT;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.cpu.WideBatch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.vector.VectorThreefry;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/**
 * The vector twin of {@link ScalarSynchronousBatch}. Lanes send in different directions, so a node
 * offers its particle to each neighbour in turn. Conditions are kept in sign bits.
 */
final class VectorSynchronousBatch extends WideBatch<SynchronousProgram> {
  private static final int CHUNK = 32;

  private final VectorThreefry generator = new VectorThreefry(1, INT_COUNT, 4 * INT_COUNT);
  private final int[] words = new int[CHUNK * 4 * INT_COUNT];
  private final int[] old = new int[queues.length];
  private final int[] stepHops = new int[INT_COUNT];

  VectorSynchronousBatch(SynchronousProgram program) {
    super(program, INT_COUNT);
  }

  @Override
  protected void takeStep() {
    for (int lane = 0; lane < width; lane++) {
      generator.setCounter(lane, replicas[lane], 0, step(lane));
    }
    System.arraycopy(queues, 0, old, 0, old.length);
    for (int start = 0; start < nodes; start += CHUNK) {
      int count = Math.min(CHUNK, nodes - start);
      generator.fill(key, RandomKey.EVENTS, start, count, words, 0);
      for (int k = 0; k < count; k++) {
        update(start + k, k * 4 * INT_COUNT);
      }
    }
    for (int lane = 0; lane < width; lane++) {
      hops[lane] += stepHops[lane];
    }
    Arrays.fill(stepHops, 0);
  }

  private void update(int node, int at) {
    int[] tables = program.tables;
    int own = program.tableOf[node];
    IntVector create = IntVector.fromArray(INTS, words, at).and(Integer.MAX_VALUE);
    IntVector send = IntVector.fromArray(INTS, words, at + INT_COUNT).not().and(Integer.MAX_VALUE);
    IntVector way = IntVector.fromArray(INTS, words, at + 2 * INT_COUNT).and(Integer.MAX_VALUE);
    IntVector fate = IntVector.fromArray(INTS, words, at + 3 * INT_COUNT).and(Integer.MAX_VALUE);
    IntVector busy = IntVector.fromArray(INTS, old, node * INT_COUNT).min(program.servers());
    // Adding the complement of a band's last value gives a negative number inside the band.
    IntVector unplaced = send.sub(busy.mul(tables[own + NodeRule.SERVER]));
    IntVector left = IntVector.zero(INTS);
    for (int arc = program.first()[node]; arc < program.first()[node + 1]; arc++) {
      int target = program.neighbour()[arc];
      int theirs = program.tableOf[target];
      IntVector chosen = way.add(~program.lastValues[arc]).and(unplaced);
      unplaced = chosen.not().and(unplaced);
      IntVector room =
          IntVector.fromArray(INTS, old, target * INT_COUNT)
              .sub(tables[theirs + NodeRule.THRESHOLD]);
      IntVector sure =
          fate.add(~tables[theirs + NodeRule.SURE])
              .and(fate.add(~tables[theirs + NodeRule.SOFT]).not());
      IntVector accepted = room.or(sure).and(chosen);
      left = accepted.or(left);
      IntVector arrived = accepted.and(fate.add(~tables[theirs + NodeRule.ABSORBED]).not());
      IntVector.fromArray(INTS, queues, target * INT_COUNT)
          .add(arrived.lanewise(LSHR, 31))
          .intoArray(queues, target * INT_COUNT);
    }
    IntVector lost = left.lanewise(ASHR, 31);
    IntVector.fromArray(INTS, queues, node * INT_COUNT)
        .add(create.add(~tables[own + NodeRule.CREATE]).lanewise(LSHR, 31))
        .add(lost)
        .intoArray(queues, node * INT_COUNT);
    IntVector.fromArray(INTS, stepHops, 0).sub(lost).intoArray(stepHops, 0);
  }
}
