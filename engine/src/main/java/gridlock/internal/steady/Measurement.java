package gridlock.internal.steady;

import gridlock.experiment.ReplicaResult;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Samples;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.SavedReplica;
import gridlock.internal.work.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one batch through one point. It can be parked at any step, and go on in other batches. */
final class Measurement {
  // What a lane remembers from the marks that it has passed.
  private static final int HOPS = 0;
  private static final int HOPS_AT_MOMENT = 1;
  private static final int HOPS_AT_START = 2;
  private static final int HOPS_AT_HALF = 3;
  private static final int PARTICLES_AT_START = 4;
  private static final int PARTICLES_AT_HALF = 5;
  private static final int MEMORIES = 6;

  private final Worker worker;
  private final Compiled compiled;
  private final Batch batch;
  private final Schedule schedule;
  private final Tally tally;
  private final int[] replicas;
  private final int nodes;
  private final int width;
  private final Samples samples;
  private final int[] startQueues;
  private final long[][] memory;
  private final long[] particles;
  private final long[] newHops;
  private final @Nullable TimeBlocks blocks;
  private long step;

  /** The replicas stand in the first lanes. */
  Measurement(
      Worker worker,
      Compiled compiled,
      Batch batch,
      Schedule schedule,
      Tally tally,
      int[] replicas) {
    this.worker = worker;
    this.compiled = compiled;
    this.batch = batch;
    this.schedule = schedule;
    this.tally = tally;
    this.replicas = replicas;
    nodes = compiled.graph().nodes();
    width = batch.width();
    samples = worker.samples();
    samples.clear();
    startQueues = worker.startQueues();
    memory = new long[MEMORIES][width];
    particles = new long[width];
    newHops = new long[width];
    batch.takeHops(newHops);
    blocks =
        tally.grouped && replicas[0] == 0
            ? new TimeBlocks(
                compiled.graph(), tally, Math.min(replicas.length, compiled.program().groupSize()))
            : null;
  }

  /** Starts from the queues that the batch holds. */
  void begin() {
    mark();
  }

  /** Returns false if the worker must pause first. */
  boolean run(LongConsumer advanced) {
    while (step < schedule.end) {
      long mark =
          Math.min(
              schedule.nextMark(step), blocks == null ? schedule.end : schedule.nextBlock(step));
      long from = step;
      advanceTo(Math.min(mark, step + worker.startSlice()));
      worker.endSlice(compiled, step - from, (double) (step - from) * replicas.length);
      advanced.accept((step - from) * replicas.length);
      if (step == mark) {
        mark();
      }
      if (step < schedule.end && worker.shouldPause()) {
        return false;
      }
    }
    batch.flush(samples);
    long[][] totals = new long[replicas.length][Tally.TOTALS];
    for (int lane = 0; lane < replicas.length; lane++) {
      totals[lane][Tally.GAIN] = particles[lane] - memory[PARTICLES_AT_START][lane];
      totals[lane][Tally.EARLY_GAIN] =
          memory[PARTICLES_AT_HALF][lane] - memory[PARTICLES_AT_START][lane];
      totals[lane][Tally.HOPS] = memory[HOPS][lane] - memory[HOPS_AT_START][lane];
      totals[lane][Tally.EARLY_HOPS] = memory[HOPS_AT_HALF][lane] - memory[HOPS_AT_START][lane];
    }
    synchronized (tally) {
      new BatchCollector(compiled.network(), schedule, batch, samples, tally)
          .addReplicas(totals, startQueues);
      for (int lane = 0;
          schedule.moments.length > 0
              && !tally.legacy
              && lane < replicas.length
              && replicas[lane] < ReplicaResult.MOST;
          lane++) {
        tally.byReplica.put(replicas[lane], Arrays.copyOf(totals[lane], Tally.JAMMED + 1));
      }
    }
    return true;
  }

  /** Each replica's state. Sums that belong to no one lane go to the tally at once. */
  List<SavedReplica> park() {
    batch.flush(samples);
    collectHops();
    synchronized (tally) {
      new BatchCollector(compiled.network(), schedule, batch, samples, tally).addPooled();
    }
    Encoder[] outs = Stream.generate(Encoder::new).limit(replicas.length).toArray(Encoder[]::new);
    for (int node = 0; node < nodes; node++) {
      for (int lane = 0; lane < outs.length; lane++) {
        outs[lane].put(batch.queue(node, lane));
        if (step >= schedule.start) {
          outs[lane].put(startQueues[node * width + lane]);
          outs[lane].put(samples.queues[node * width + lane]);
        }
      }
    }
    List<SavedReplica> savedReplicas = new ArrayList<>();
    for (int lane = 0; lane < outs.length; lane++) {
      for (long[] row : laneRows()) {
        for (int at = lane; at < row.length; at += width) {
          outs[lane].put(row[at]);
        }
      }
      if (blocks != null) {
        blocks.write(lane, outs[lane]);
      }
      savedReplicas.add(new SavedReplica(replicas[lane], step, outs[lane].toBytes()));
    }
    return savedReplicas;
  }

  /** Goes on from replicas that were parked at the same step. */
  void restore(List<SavedReplica> savedReplicas) {
    step = savedReplicas.getFirst().step();
    Decoder[] ins =
        savedReplicas.stream().map(saved -> new Decoder(saved.state())).toArray(Decoder[]::new);
    for (int node = 0; node < nodes; node++) {
      for (int lane = 0; lane < ins.length; lane++) {
        batch.setQueue(node, lane, ins[lane].getInt());
        if (step >= schedule.start) {
          startQueues[node * width + lane] = ins[lane].getInt();
          samples.queues[node * width + lane] = ins[lane].get();
        }
      }
    }
    for (int lane = 0; lane < ins.length; lane++) {
      for (long[] row : laneRows()) {
        for (int at = lane; at < row.length; at += width) {
          row[at] = ins[lane].get();
        }
      }
      if (blocks != null) {
        blocks.read(lane, ins[lane]);
      }
    }
  }

  private List<long[]> laneRows() {
    return Stream.concat(Arrays.stream(memory), Stream.of(samples.fullByLane, samples.histogram))
        .toList();
  }

  private void advanceTo(long limit) {
    long due = schedule.samplesBy(limit);
    for (long taken = schedule.samplesBy(step); taken < due; ) {
      int gap = (int) (schedule.sampleStep(taken) - step);
      int count = gap == schedule.stride ? (int) (due - taken) : 1;
      batch.observe(count, gap, samples);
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
      int[] row = new int[replicas.length];
      for (int node = 0; node < nodes; node++) {
        batch.copyQueues(node, row);
        System.arraycopy(row, 0, startQueues, node * width, row.length);
      }
    }
    if (step == schedule.half) {
      remember(HOPS_AT_HALF, PARTICLES_AT_HALF);
    }
    int moment = Arrays.binarySearch(schedule.moments, step);
    if (moment >= 0) {
      long[] hops = new long[replicas.length];
      Arrays.setAll(hops, lane -> memory[HOPS][lane] - memory[HOPS_AT_MOMENT][lane]);
      System.arraycopy(memory[HOPS], 0, memory[HOPS_AT_MOMENT], 0, width);
      synchronized (tally) {
        tally.seriesParticles.add(moment, Arrays.copyOf(particles, replicas.length));
        tally.seriesHops.add(moment, hops);
      }
    }
    if (blocks != null && schedule.blocksAt(step) >= 0) {
      blocks.mark(schedule.blocksAt(step), batch, memory[HOPS]);
    }
  }

  private void remember(int hopsRow, int particlesRow) {
    System.arraycopy(memory[HOPS], 0, memory[hopsRow], 0, width);
    System.arraycopy(particles, 0, memory[particlesRow], 0, width);
  }

  private void collectHops() {
    batch.takeHops(newHops);
    for (int lane = 0; lane < width; lane++) {
      memory[HOPS][lane] += newHops[lane];
    }
  }
}
