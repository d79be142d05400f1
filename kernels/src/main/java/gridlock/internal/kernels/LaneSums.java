package gridlock.internal.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The sums of a {@link LaneBatch}, with a number for each node and lane. */
public final class LaneSums implements Sums {
  /** Independent replicas are handed out so many at a time, so that their sum fits a long. */
  private static final int TOGETHER = 32;

  private final LaneBatch batch;
  private final Request request;
  private final int groupSize;
  private final int nodes;
  private final int width;
  private final Samples samples;

  /** By node and lane. */
  private final int[] startQueues;

  /** The first group's unfinished second differences. One may wrap; a finished one fits an int. */
  private final int[] pending;

  private final int blockLanes;
  private boolean started;

  /** Takes over the large arrays of the batch's earlier sums. */
  public LaneSums(LaneBatch batch, int groupSize, Request request, @Nullable LaneSums earlier) {
    this.batch = batch;
    this.groupSize = groupSize;
    this.request = request;
    nodes = batch.thresholds().length;
    width = batch.width();
    samples = earlier == null ? new Samples(nodes, width) : earlier.samples;
    samples.clear();
    startQueues = earlier == null ? new int[nodes * width] : earlier.startQueues;
    blockLanes = request.blocks() ? Math.min(groupSize, request.replicas()) : 0;
    pending = new int[nodes * blockLanes];
  }

  @Override
  public void start() {
    started = true;
    int[] row = new int[request.replicas()];
    for (int node = 0; node < nodes; node++) {
      batch.copyRow(node, row);
      System.arraycopy(row, 0, startQueues, node * width, row.length);
    }
  }

  @Override
  public void observe(int count, int stride) {
    batch.observe(count, stride, samples);
  }

  @Override
  public void occupancy(Occupancy sink) {
    batch.flush(samples);
    for (int node = 0; node < nodes; node++) {
      long high = samples.squaresHigh[node] + (samples.squaresLow[node] >>> Samples.LOW_BITS);
      long low = (high << Samples.LOW_BITS) | (samples.squaresLow[node] & Integer.MAX_VALUE);
      long top = high >>> (Long.SIZE - Samples.LOW_BITS);
      sink.add(node, samples.emptyByNode[node], samples.fullByNode[node], top, low);
    }
  }

  @Override
  public Totals finish(ByNode queues, ByNode gains) {
    int lanes = request.replicas();
    Totals totals =
        new Totals(
            new long[request.classes()][lanes],
            new long[request.classes()][lanes],
            histogram(),
            Arrays.copyOf(samples.fullByLane, lanes),
            new long[lanes],
            new long[lanes]);
    int[] last = new int[lanes];
    long[] sums = new long[lanes];
    long[] gained = new long[lanes];
    for (int node = 0; node < nodes; node++) {
      batch.copyRow(node, last);
      addToTotals(node, last, sums, gained, totals);
      handOut(node, sums, queues);
      handOut(node, gained, gains);
    }
    return totals;
  }

  @Override
  public long[][] latticePairs() {
    int[] queues = new int[nodes];
    long[][] pairs = new long[request.replicas()][];
    for (int lane = 0; lane < pairs.length; lane++) {
      batch.copyQueues(lane, queues);
      pairs[lane] = LatticePairs.of(request.latticeSide(), queues);
    }
    return pairs;
  }

  @Override
  public long[][] markBlocks(long count, ByNode sink) {
    boolean endsPair = count > 0 && count % 2 == 0;
    long[][] byClass = new long[endsPair ? request.classes() : 0][blockLanes];
    int[] row = new int[blockLanes];
    for (int node = 0; node < nodes; node++) {
      batch.copyRow(node, row);
      if (endsPair) {
        endPair(node, row, byClass[request.classOf()[node]], sink);
      }
      if (count % 2 == 0) {
        System.arraycopy(row, 0, pending, node * blockLanes, blockLanes);
      } else {
        for (int lane = 0; lane < blockLanes; lane++) {
          pending[node * blockLanes + lane] -= 2 * row[lane];
        }
      }
    }
    return byClass;
  }

  /** Rows of the group's lanes, in an order that is part of the checkpoint format. */
  @Override
  public void save(int from, int to, LongConsumer out) {
    for (int node = 0; node < nodes; node++) {
      for (int lane = from; lane < to; lane++) {
        out.accept(batch.queue(node, lane));
        if (started) {
          out.accept(startQueues[node * width + lane]);
          out.accept(samples.queues[node * width + lane]);
        }
      }
    }
    for (long[] counts : List.of(samples.fullByLane, samples.histogram)) {
      for (int row = 0; row < counts.length; row += width) {
        for (int lane = from; lane < to; lane++) {
          out.accept(counts[row + lane]);
        }
      }
    }
    for (int at = 0; from == 0 && at < pending.length; at++) {
      out.accept(pending[at]);
    }
  }

  @Override
  public void restore(int from, int to, LongSupplier in) {
    for (int node = 0; node < nodes; node++) {
      for (int lane = from; lane < to; lane++) {
        batch.setQueue(node, lane, (int) in.getAsLong());
        if (started) {
          startQueues[node * width + lane] = (int) in.getAsLong();
          samples.queues[node * width + lane] = in.getAsLong();
        }
      }
    }
    for (long[] counts : List.of(samples.fullByLane, samples.histogram)) {
      for (int row = 0; row < counts.length; row += width) {
        for (int lane = from; lane < to; lane++) {
          counts[row + lane] = in.getAsLong();
        }
      }
    }
    for (int at = 0; from == 0 && at < pending.length; at++) {
      pending[at] = (int) in.getAsLong();
    }
  }

  /**
   * Also writes each lane's sum and gain. Within {@link #finish}, this loop would have the compiler
   * inline both sinks, which costs a short run more than it saves.
   */
  private void addToTotals(int node, int[] last, long[] sums, long[] gained, Totals totals) {
    double longQueue = request.longQueues()[node];
    long longSum = (long) (longQueue * (double) request.samples());
    double fullAndLong = Math.max(batch.thresholds()[node], longQueue);
    long[] classQueues = totals.queues()[request.classOf()[node]];
    long[] classGains = totals.gains()[request.classOf()[node]];
    long[] grewLong = totals.grewLong();
    long[] endedLong = totals.endedLong();
    for (int lane = 0, at = node * width; lane < last.length; lane++, at++) {
      sums[lane] = samples.queues[at];
      gained[lane] = (long) last[lane] - startQueues[at];
      classQueues[lane] = Math.addExact(classQueues[lane], sums[lane]);
      classGains[lane] += gained[lane];
      grewLong[lane] += gained[lane] > longQueue && sums[lane] > longSum ? 1 : 0;
      endedLong[lane] += last[lane] >= fullAndLong ? 1 : 0;
    }
  }

  private void endPair(int node, int[] row, long[] ofClass, ByNode sink) {
    long sum = 0;
    long squares = 0;
    for (int lane = 0; lane < blockLanes; lane++) {
      int whole = pending[node * blockLanes + lane] + row[lane];
      long difference = whole;
      ofClass[lane] += difference;
      sum += difference;
      squares += difference * difference;
    }
    sink.add(node, blockLanes, sum, 0, squares);
  }

  private void handOut(int node, long[] values, ByNode sink) {
    int size = groupSize > 1 ? groupSize : TOGETHER;
    for (int from = 0; from < values.length; from += size) {
      int to = Math.min(values.length, from + size);
      long sum = 0;
      long high = 0;
      long low = 0;
      for (int lane = from; lane < to; lane++) {
        long value = values[lane];
        sum = Math.addExact(sum, value);
        low += value * value;
        int carry = Long.compareUnsigned(low, value * value) < 0 ? 1 : 0;
        high += Math.multiplyHigh(value, value) + carry;
      }
      sink.add(node, to - from, sum, high, low);
    }
  }

  private long[][] histogram() {
    int used = samples.histogram.length;
    while (used > 0 && samples.histogram[used - 1] == 0) {
      used--;
    }
    long[][] bins = new long[Math.ceilDiv(used, width)][];
    for (int bin = 0, at = 0; bin < bins.length; bin++, at += width) {
      bins[bin] = Arrays.copyOfRange(samples.histogram, at, at + request.replicas());
    }
    return bins;
  }
}
