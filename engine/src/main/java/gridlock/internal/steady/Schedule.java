package gridlock.internal.steady;

import gridlock.internal.work.Plan;
import java.util.Arrays;
import java.util.stream.LongStream;

/** When things happen at one point, in steps from its start. */
final class Schedule {
  /**
   * About a free queue's relaxation time, so that closer samples would add cost but little else.
   */
  private static final double SAMPLE_TIME = 10;

  private static final int LEAST_SAMPLES = 100;
  private static final int MOMENTS = 100;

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

  /**
   * Lays out the steps.
   *
   * @param unit the shortest mean time between one node's events
   * @param particles a bound on one replica's particles, whose sum over samples must fit a long
   */
  Schedule(double dt, double warmup, double time, double unit, double particles, boolean series) {
    this.dt = dt;
    start = Plan.steps("--warmup", warmup, dt);
    long measured = Math.max(1, Plan.steps("--time", time, dt));
    half = start + measured / 2;
    end = start + measured;
    long wanted = Math.min(Math.round(SAMPLE_TIME * unit / dt), measured / LEAST_SAMPLES);
    stride =
        Math.clamp(
            Math.max(wanted, (long) Math.ceil((double) measured * particles / 0x1p61)),
            1,
            measured);
    samples = measured / stride;
    // Centred, so that a growing queue's mean is that of the whole measurement.
    firstSample = start + (measured - (samples - 1) * stride + 1) / 2;
    moments =
        series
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

  /** How many samples are taken up to and at that step. */
  long samplesBy(long step) {
    return Math.clamp(Math.floorDiv(step - firstSample, stride) + 1, 0, samples);
  }

  long sampleStep(long sample) {
    return firstSample + sample * stride;
  }
}
