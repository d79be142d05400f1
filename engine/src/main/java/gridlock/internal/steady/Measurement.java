package gridlock.internal.steady;

import gridlock.graph.Graph;
import gridlock.internal.job.Worker;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Sums;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Takes one batch through one point, and adds its sums to the point's tally. It can be parked at
 * any step, and go on in other batches.
 */
final class Measurement {
  // What a lane remembers from the marks that it has passed, in the order of the checkpoint format.
  private static final int HOPS = 0;
  private static final int HOPS_AT_MOMENT = 1;
  private static final int HOPS_AT_START = 2;
  private static final int HOPS_AT_HALF = 3;
  private static final int PARTICLES_AT_START = 4;
  private static final int PARTICLES_AT_HALF = 5;

  /** The second difference so far, over a pair of blocks. */
  private static final int HOPS_IN_BLOCKS = 6;

  private static final int MEMORIES = 7;
  private static final Sums.ByNode UNUSED = (_, _, _, _, _) -> {};

  private final Compiled compiled;
  private final Batch batch;
  private final Schedule schedule;
  private final Tally tally;
  private final List<Group> groups;
  private final int first;
  private final int lanes;
  private final Sums.Request request;
  private final Sums sums;
  private final long[][] memory;
  private final long[] particles;
  private final long[] newHops;
  private long step;

  /** The groups stand in the first lanes. */
  Measurement(Compiled compiled, Batch batch, Tally tally, List<Group> groups) {
    this.compiled = compiled;
    this.batch = batch;
    this.tally = tally;
    this.groups = groups;
    schedule = tally.schedule;
    first = groups.getFirst().first();
    lanes = groups.getLast().end() - first;
    request = request(compiled.network());
    sums = batch.measure(request);
    memory = new long[MEMORIES][lanes];
    particles = new long[batch.width()];
    newHops = new long[batch.width()];
    batch.takeHops(newHops);
  }

  /** Starts from the queues that the batch holds. */
  void begin() {
    mark();
  }

  /** Goes on from where the groups were parked. */
  void restore() {
    step = groups.getFirst().step();
    if (step >= schedule.start) {
      sums.start();
    }
    for (Group group : groups) {
      sums.restore(group.first() - first, group.end() - first, new Decoder(group.sums())::get);
      Decoder marks = new Decoder(group.marks());
      for (long[] row : memory) {
        for (int replica = group.first(); replica < group.end(); replica++) {
          row[replica - first] = marks.get();
        }
      }
    }
  }

  /** Returns false if the worker must pause first. Tells of the steps that the replicas take. */
  boolean run(Worker worker, LongConsumer advanced) {
    while (step < schedule.end) {
      long block = request.blocks() ? schedule.nextBlock(step) : schedule.end;
      long mark = Math.min(schedule.nextMark(step), block);
      long from = step;
      advanceTo(Math.min(mark, step + worker.startSlice()));
      worker.endSlice(compiled, step - from, (double) (step - from) * lanes);
      advanced.accept((step - from) * lanes);
      if (step == mark) {
        mark();
      }
      if (step < schedule.end && worker.shouldPause()) {
        return false;
      }
    }
    long[][] pairs = request.latticeSide() > 0 ? sums.latticePairs() : null;
    synchronized (tally) {
      addOccupancy();
      addTotals();
      if (pairs != null) {
        Correlation.add(tally.pairs, pairs);
      }
    }
    return true;
  }

  /** Each group's state. Sums that belong to no one group go to the tally at once. */
  List<Group> park(int position) {
    collectHops();
    synchronized (tally) {
      addOccupancy();
    }
    List<Group> parked = new ArrayList<>();
    for (Group group : groups) {
      int from = group.first() - first;
      int to = group.end() - first;
      byte[] saved = Encoder.bytes(out -> sums.save(from, to, out::put));
      long[] marks =
          Arrays.stream(memory).flatMapToLong(row -> Arrays.stream(row, from, to)).toArray();
      byte[] marked = Encoder.bytes(out -> out.putEach(marks));
      parked.add(new Group(group.first(), group.end(), position, step, saved, marked));
    }
    return parked;
  }

  private Sums.Request request(Network network) {
    Graph graph = network.graph();
    int[] classes = new int[graph.nodes()];
    Arrays.setAll(classes, node -> tally.classOf(graph.degree(node)));
    // A queue on the edge of congestion wanders as the root of time; a free one stays far below.
    double[] longQueues = new double[graph.nodes()];
    int servers = network.model().servers();
    Arrays.setAll(
        longQueues, node -> Math.sqrt(network.rate(node) * servers * schedule.time()) / 2);
    int side = graph.latticeSide().orElse(0);
    boolean blocks = tally.grouped && first == 0;
    return new Sums.Request(
        lanes, classes, tally.degrees.length, longQueues, schedule.samples, side, blocks);
  }

  private void advanceTo(long limit) {
    long due = schedule.samplesBy(limit);
    for (long taken = schedule.samplesBy(step); taken < due; ) {
      int gap = (int) (schedule.sampleStep(taken) - step);
      int count = gap == schedule.stride ? (int) (due - taken) : 1;
      sums.observe(count, gap);
      taken += count;
      step += (long) count * gap;
    }
    batch.advance(limit - step);
    step = limit;
  }

  private void mark() {
    batch.count(particles);
    collectHops();
    if (step == schedule.start) {
      remember(HOPS_AT_START, PARTICLES_AT_START);
      sums.start();
    }
    if (step == schedule.half) {
      remember(HOPS_AT_HALF, PARTICLES_AT_HALF);
    }
    int moment = Arrays.binarySearch(schedule.moments, step);
    if (moment >= 0) {
      long[] hops = new long[lanes];
      Arrays.setAll(hops, lane -> memory[HOPS][lane] - memory[HOPS_AT_MOMENT][lane]);
      memory[HOPS_AT_MOMENT] = memory[HOPS].clone();
      synchronized (tally) {
        tally.seriesParticles.add(moment, Arrays.copyOf(particles, lanes));
        tally.seriesHops.add(moment, hops);
      }
    }
    if (request.blocks() && schedule.blocksAt(step) >= 0) {
      markBlocks(schedule.blocksAt(step));
    }
  }

  /** No other batch adds to the sums over blocks, so they need no lock. */
  private void markBlocks(long count) {
    Sums.ByNode byNode =
        (node, replicas, sum, _, squares) ->
            tally.blocks.add(tally.nodeBlock(node), sum, (double) squares, replicas);
    long[][] byClass = sums.markBlocks(count, tally.hasNodes() ? byNode : UNUSED);
    long[] hops = memory[HOPS_IN_BLOCKS];
    Arrays.setAll(hops, lane -> hops[lane] + (count % 2 == 1 ? -2 : 1) * memory[HOPS][lane]);
    if (byClass.length > 0) {
      tally.addBlocks(byClass, Arrays.copyOf(hops, byClass[0].length));
    }
    if (count % 2 == 0) {
      memory[HOPS_IN_BLOCKS] = memory[HOPS].clone();
    }
  }

  private void remember(int hopsRow, int particlesRow) {
    memory[hopsRow] = memory[HOPS].clone();
    memory[particlesRow] = Arrays.copyOf(particles, lanes);
  }

  private void collectHops() {
    batch.takeHops(newHops);
    Arrays.setAll(memory[HOPS], lane -> memory[HOPS][lane] + newHops[lane]);
  }

  private void addOccupancy() {
    sums.occupancy(
        (node, empty, full, high, low) -> {
          tally.byDegree.add(request.classOf()[node], empty, full, high, low);
          if (tally.hasNodes()) {
            tally.byNode.add(node, empty, full, high, low);
          }
        });
  }

  private void addTotals() {

    Sums.Totals summed =
        tally.hasNodes()
            ? sums.finish(tally.byNode.queues, tally.byNode.gains)
            : sums.finish(UNUSED, UNUSED);
    long[][] totals = new long[lanes][Tally.TOTALS];
    for (int lane = 0; lane < lanes; lane++) {
      totals[lane][Tally.GAIN] = particles[lane] - memory[PARTICLES_AT_START][lane];
      totals[lane][Tally.EARLY_GAIN] =
          memory[PARTICLES_AT_HALF][lane] - memory[PARTICLES_AT_START][lane];
      totals[lane][Tally.HOPS] = memory[HOPS][lane] - memory[HOPS_AT_START][lane];
      totals[lane][Tally.EARLY_HOPS] = memory[HOPS_AT_HALF][lane] - memory[HOPS_AT_START][lane];
    }
    tally.addReplicas(first, totals, summed);
  }
}
