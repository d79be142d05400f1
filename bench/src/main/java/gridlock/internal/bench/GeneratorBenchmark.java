package gridlock.internal.bench;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.vector.VectorThreefry;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Random words a second. The lattice takes one word for a unit of node-time, so this is its
 * ceiling.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class GeneratorBenchmark {
  private static final int WORDS = 2048;

  private final int[] words = new int[WORDS];
  private final VectorThreefry generator =
      new VectorThreefry(1, VectorThreefry.LANES, 4 * VectorThreefry.LANES);
  private int place;

  @Benchmark
  @OperationsPerInvocation(4)
  public int[] scalar() {
    Workload.KEY.block(RandomKey.EVENTS, 0, place++, 0, words);
    return words;
  }

  @Benchmark
  @OperationsPerInvocation(WORDS)
  public int[] vector() {
    generator.fill(
        Workload.KEY, RandomKey.EVENTS, place++, WORDS / 4 / VectorThreefry.LANES, words, 0);
    return words;
  }
}
