package gridlock.internal.kernels.synchronous;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.cpu.WideBatch;
import gridlock.internal.kernels.random.RandomKey;

/** The synchronous scheme for one replica: the reference that the other back ends must equal. */
final class ScalarSynchronousBatch extends WideBatch<SynchronousProgram> {
  private final int[] words = new int[4];
  private final int[] old = new int[nodes];

  ScalarSynchronousBatch(SynchronousProgram program) {
    super(program, 1);
  }

  @Override
  protected void takeStep() {
    int[] tables = program.tables;
    int[] first = program.first();
    System.arraycopy(queues, 0, old, 0, nodes);
    for (int node = 0; node < nodes; node++) {
      key.block(RandomKey.EVENTS, replicas[0], node, step(0), words);
      int own = program.tableOf[node];
      int arc = NodeRule.pickArc(program.lastValues, first[node], first[node + 1], words[2]);
      int target = program.neighbour()[arc];
      int theirs = program.tableOf[target];
      int left =
          NodeRule.sends(tables, own, words[1], old[node], program.servers())
              & NodeRule.accepts(tables, theirs, words[3], old[target]);
      queues[node] += NodeRule.creates(tables, own, words[0]) - left;
      queues[target] += left & NodeRule.survives(tables, theirs, words[3]);
      hops[0] += left;
    }
  }
}
