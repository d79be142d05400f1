package gridlock.internal.critical;

import static java.util.Objects.requireNonNull;

import gridlock.internal.job.Worker;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A stretch of time at one p, over which the drifts of the saturated nodes are measured. */
final class Window {
  final double p;

  /** A multiple of {@link Drifts#BLOCKS}. */
  final long steps;

  final Queues queues;
  final Drifts drifts;

  /** The step of the random stream at which it begins. */
  private final long start;

  private long taken;
  private long[] firstTotals = {};

  Window(double p, long start, long steps, Queues queues, Drifts drifts) {
    this.p = p;
    this.start = start;
    this.steps = steps;
    this.queues = queues;
    this.drifts = drifts;
  }

  /** The window that follows this one in the random stream. */
  Window next(double nextP, long nextSteps, Queues from) {
    return new Window(nextP, start + steps, nextSteps, from, new Drifts(from.saturated()));
  }

  /** Returns false if the worker must pause first; another call then goes on. */
  boolean run(Worker worker, Compiled compiled, RandomKey key, int firstReplica) {
    if (taken == 0) {
      queues.topUp(compiled.network(), (double) steps * compiled.dt());
      firstTotals = queues.totals();
    }
    int width = worker.widthAlone(compiled, Queues.REPLICAS);
    // A batch that is narrower than the group takes its parts in turn.
    boolean whole = width >= Queues.REPLICAS;
    long block = steps / Drifts.BLOCKS;
    Batch batch = null;
    for (boolean last = false; !last; ) {
      long slice = Math.min(block - taken % block, worker.startSlice());
      last = taken + slice == steps || worker.shouldPause();
      for (int first = 0; first < Queues.REPLICAS; first += width) {
        int count = Math.min(width, Queues.REPLICAS - first);
        if (batch == null || !whole) {
          batch = worker.batch(compiled, key, width);
          int from = firstReplica + first;
          batch.start(IntStream.range(from, from + count).toArray(), start + taken);
          queues.enter(batch, first, count);
        }
        batch.advance(slice);
        if (last || !whole) {
          queues.update(batch, first, count);
        }
      }
      worker.endSlice(compiled, slice, (double) slice * Queues.REPLICAS);
      taken += slice;
      if (taken % block == 0) {
        long[] changes = whole ? queues.totals(requireNonNull(batch)) : queues.totals();
        Arrays.setAll(changes, k -> changes[k] - firstTotals[k]);
        drifts.add(changes);
      }
    }
    return taken == steps;
  }

  /** The saturated nodes' total growth in a step. */
  double growth() {
    return drifts.total() * Drifts.BLOCKS / (double) steps;
  }

  void write(Encoder out) {
    out.putDouble(p);
    out.putEach(start, steps);
    queues.write(out);
    drifts.write(out);
    out.put(taken);
    out.putLongs(firstTotals);
  }

  static Window read(Decoder in) {
    Window window =
        new Window(in.getDouble(), in.get(), in.get(), Queues.read(in), Drifts.read(in));
    window.taken = in.get();
    window.firstTotals = in.getLongs();
    return window;
  }
}
