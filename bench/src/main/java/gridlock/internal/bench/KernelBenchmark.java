package gridlock.internal.bench;

import static java.util.Objects.requireNonNull;

import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import gridlock.internal.work.Compiled;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One step of each kernel. The counter {@code nodeTime} is the rate that the docs quote. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  @Param({"LATTICE", "SCALE_FREE"})
  public Workload workload = Workload.LATTICE;

  @Param({"SHARED_CLOCK", "PAIRWISE", "SYNCHRONOUS", "EXACT"})
  public Scheme scheme = Scheme.SHARED_CLOCK;

  @Param({"vector", "scalar"})
  public String backend = "vector";

  private @Nullable Batch batch;
  private long cells;

  /** What JMH reports beside the steps. It resets the field for each iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Work {
    public long nodeTime;
  }

  @Setup
  public void open() {
    Program program = Compiled.of(workload.network(), scheme, 1).program();
    Backend chosen = backend.equals("vector") ? new VectorBackend() : new ScalarBackend();
    batch = Workload.start(chosen, program, chosen.width(program, Simulation.DEFAULT_REPLICAS), 0);
    cells = (long) program.nodes() * batch.width();
  }

  @TearDown
  public void close() {
    requireNonNull(batch).close();
  }

  @Benchmark
  public void step(Work work) {
    requireNonNull(batch).advance(1);
    work.nodeTime += cells;
  }
}
