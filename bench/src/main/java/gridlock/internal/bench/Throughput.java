package gridlock.internal.bench;

import gridlock.internal.Digest;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.device.DeviceBackend;
import gridlock.internal.kernels.device.DeviceBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.HdrHistogram.Histogram;

/**
 * One back end's speed on one program, at dt = 1 and without sampling.
 *
 * @param warmupSeconds from opening a batch until its speed stopped rising
 * @param rate node-time a second, of one thread or device
 * @param allThreads the same of all threads together; NaN for a device
 * @param latency of single steps of one batch, in microseconds, by percentile
 * @param busyShare see {@link DeviceBatch#busyShare}; NaN on the processor
 * @param checksum of the first replicas' queues and hops after a fixed number of steps
 */
public record Throughput(
    int width,
    double warmupSeconds,
    double rate,
    double allThreads,
    SortedMap<Double, Double> latency,
    double busyShare,
    long checksum) {
  private static final int CHECKED_REPLICAS = 4;
  private static final int CHECKED_STEPS = 12;
  private static final double[] PERCENTILES = {50, 90, 99, 100};
  private static final double SLICE_SECONDS = 0.1;

  /** Warm-up ends when so many slices in a row bring no gain. */
  private static final int STEADY_SLICES = 6;

  static Throughput measure(Backend backend, Program program, int threads, double seconds) {
    int width =
        backend.width(
            program, backend instanceof DeviceBackend device ? device.fillingReplicas() : 1);
    double warmup = 0;
    double rate;
    double busyShare;
    SortedMap<Double, Double> latency;
    long opened = System.nanoTime();
    try (Batch batch = Workload.start(backend, program, width, 0)) {
      double best = 0;
      for (int steady = 0;
          steady < STEADY_SLICES && (steady < 2 || since(opened) < 4 * seconds);
          steady++) {
        double now = stepsPerSecond(batch, Math.min(SLICE_SECONDS, seconds));
        if (now > 1.05 * best) {
          best = now;
          steady = -1;
          warmup = since(opened);
        }
      }
      rate = stepsPerSecond(batch, seconds) * width * program.nodes();
      latency = latency(batch, seconds / 2);
      busyShare = batch instanceof DeviceBatch device ? device.busyShare() : Double.NaN;
    }
    double alone = threads == 0 ? Double.NaN : rate;
    double all = threads > 1 ? together(backend, program, width, threads, seconds) : alone;
    return new Throughput(width, warmup, rate, all, latency, busyShare, checksum(backend, program));
  }

  private static double together(
      Backend backend, Program program, int width, int threads, double seconds) {
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      List<CompletableFuture<Double>> rates = new ArrayList<>();
      for (int thread = 0; thread < threads; thread++) {
        int first = thread * width;
        rates.add(
            CompletableFuture.supplyAsync(
                () -> {
                  try (Batch batch = Workload.start(backend, program, width, first)) {
                    stepsPerSecond(batch, seconds / 4);
                    return stepsPerSecond(batch, seconds);
                  }
                },
                pool));
      }
      return rates.stream().mapToDouble(CompletableFuture::join).sum() * width * program.nodes();
    }
  }

  /** Takes ever more steps at once, as a device needs. */
  private static double stepsPerSecond(Batch batch, double seconds) {
    long start = System.nanoTime();
    long steps = 0;
    do {
      long fitting = (long) ((double) steps * (seconds / since(start) - 1));
      long next = Math.clamp(fitting, 1, Math.max(1, steps));
      batch.advance(next);
      steps += next;
    } while (since(start) < seconds);
    return (double) steps / since(start);
  }

  private static SortedMap<Double, Double> latency(Batch batch, double seconds) {
    Histogram nanos = new Histogram(3);
    long start = System.nanoTime();
    do {
      long before = System.nanoTime();
      batch.advance(1);
      nanos.recordValue(System.nanoTime() - before);
    } while (since(start) < seconds);
    SortedMap<Double, Double> micros = new TreeMap<>();
    for (double percentile : PERCENTILES) {
      micros.put(percentile, (double) nanos.getValueAtPercentile(percentile) / 1000);
    }
    return micros;
  }

  private static long checksum(Backend backend, Program program) {
    int width = backend.width(program, CHECKED_REPLICAS);
    long digest = 0;
    long[] hops = new long[width];
    int[] queues = new int[program.nodes()];
    for (int first = 0; first < CHECKED_REPLICAS; first += width) {
      try (Batch batch = Workload.start(backend, program, width, first)) {
        batch.advance(CHECKED_STEPS);
        batch.takeHops(hops);
        for (int lane = 0; lane < Math.min(width, CHECKED_REPLICAS - first); lane++) {
          digest = Digest.add(digest, hops[lane]);
          batch.copyQueues(lane, queues);
          for (int queue : queues) {
            digest = Digest.add(digest, queue);
          }
        }
      }
    }
    return digest;
  }

  private static double since(long nanos) {
    return (double) (System.nanoTime() - nanos) * 1e-9;
  }
}
