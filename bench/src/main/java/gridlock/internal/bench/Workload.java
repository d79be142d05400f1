package gridlock.internal.bench;

import gridlock.graph.GraphSource;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.stream.IntStream;

/**
 * The benchmark's fixed graphs, each in its free phase. Changing one breaks comparisons with old
 * runs.
 */
public enum Workload {
  /** Fits the second-level cache, and has one table. */
  LATTICE("lattice:L=100", 0.12),
  /** Has many tables and colours. */
  SCALE_FREE("scale-free:n=3000,gamma=3,kmin=2,kmax=110", 0.03),
  /** Misses the cache at most visits. */
  LARGE("scale-free:n=200000,gamma=2.7,kmin=3,kmax=1000", 0.02);

  /** The seed of the graphs and the replicas. */
  static final RandomKey KEY = new RandomKey(1, 0);

  private final String specification;
  private final double creation;

  Workload(String specification, double creation) {
    this.specification = specification;
    this.creation = creation;
  }

  public String specification() {
    return specification;
  }

  public Network network() {
    return Model.open(creation, 0.2)
        .withEta(0.9)
        .withThreshold(10)
        .on(GraphSource.parse(specification).draw(KEY.seed(), 0));
  }

  /** A batch whose lanes hold the replicas from {@code first} on. */
  static Batch start(Backend backend, Program program, int width, int first) {
    Batch batch = backend.open(program, width);
    batch.use(program, KEY);
    batch.start(IntStream.range(first, first + width).toArray(), 0);
    return batch;
  }
}
