package gridlock.internal.steady;

import gridlock.internal.tally.BlockSums;
import gridlock.internal.work.Plan;
import gridlock.internal.work.TimeScales;
import java.util.Arrays;
import java.util.stream.LongStream;

/** When things happen at one point, in steps from its start. */
final class Schedule {
  private static final int MOMENTS = 100;

  /** See {@link BlockSums}; each pair is a degree of freedom. */
  private static final int BLOCKS = 100;

  final double dt;

  /** The start, middle and end of the measurement. */
  final long start;

  final long half;
  final long end;
  final long stride;
  final long samples;

  /** The steps of the time series; none in a sweep. */
  final long[] moments;

  private final long firstSample;
  private final long block;
  private final long blocksStart;
  private final long blocksEnd;

  Schedule(SweepLayout layout, int chain, double warmup) {
    dt = layout.dt;
    start = Plan.steps("--warmup", warmup, dt);
    long measured = Math.max(1, Plan.steps("--time", layout.steady.time(), dt));
    half = start + measured / 2;
    end = start + measured;
    long usual = Math.round(TimeScales.SAMPLE_TIME * layout.scales.unit() / dt);
    long wanted =
        layout.plan.stepping().samplingStride(Math.min(usual, measured / TimeScales.LEAST_SAMPLES));
    // Blocks would take the first rise of all queues for something that a group has in common.
    blocksStart = Math.max(start, end / 3);
    block = Math.max(1, (end - blocksStart) / BLOCKS);
    blocksEnd = blocksStart + (end - blocksStart) / block / 2 * 2 * block;
    // One replica's particles, summed over the samples, must fit a long.
    double least = Math.ceil((double) measured * layout.mostParticles(chain, warmup) / 0x1p61);
    stride = Math.clamp(Math.max(wanted, (long) least), 1, measured);
    samples = measured / stride;
    // Centred, so that a growing queue's mean is that of the whole measurement.
    firstSample = start + (measured - (samples - 1) * stride + 1) / 2;
    moments =
        layout.isRun
            ? LongStream.rangeClosed(0, MOMENTS).map(k -> k * end / MOMENTS).distinct().toArray()
            : new long[0];
  }

  double time() {
    return (double) (end - start) * dt;
  }

  /** The first step after this one at which the particles are counted. */
  long nextMark(long step) {
    long mark = step < start ? start : step < half ? half : end;
    int found = Arrays.binarySearch(moments, step + 1);
    int next = found < 0 ? ~found : found;
    return next < moments.length ? Math.min(mark, moments[next]) : mark;
  }

  /**
   * The first step after this one at which a block of time starts or ends; past the last, the end.
   */
  long nextBlock(long step) {
    return step < blocksStart
        ? blocksStart
        : step >= blocksEnd ? end : step + block - (step - blocksStart) % block;
  }

  /** How many blocks of time end by that step; -1 if none starts or ends there. */
  long blocksAt(long step) {
    return step >= blocksStart && step <= blocksEnd && (step - blocksStart) % block == 0
        ? (step - blocksStart) / block
        : -1;
  }

  /** How many samples are taken up to and at that step. */
  long samplesBy(long step) {
    return Math.clamp(Math.floorDiv(step - firstSample, stride) + 1, 0, samples);
  }

  long sampleStep(long sample) {
    return firstSample + sample * stride;
  }
}
