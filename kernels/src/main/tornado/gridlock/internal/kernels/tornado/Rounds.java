package gridlock.internal.kernels.tornado;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;

import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.device.DeviceSums;
import gridlock.internal.kernels.device.Launch;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * What all schemes' kernels do before, between and after their rounds of steps. Runs on devices.
 *
 * <p>All of a group's threads must make each call, since each holds barriers. The scratch array has
 * a place for every thread, through which the rows of a lane add up their shares.
 */
final class Rounds {
  /** A row number at which every loop over nodes or slots is empty, and none overflows. */
  private static final int PAST_ALL = 1 << 28;

  private Rounds() {}

  /** The thread's row. That of a lane which is not live lies past all work. */
  static int row(int thread, int lanes, int live) {
    return thread / lanes + (1 - live) * PAST_ALL;
  }

  /** Empties a fresh lane, and returns 1 if the lane is live. */
  static int begin(
      KernelContext context,
      int[] launch,
      int[] queues,
      int home,
      int entry,
      int thread,
      int lanes,
      int rows) {
    int status = launch[entry + Launch.STATUS];
    int emptied = status == Launch.FRESH ? launch[Launch.NODES] * lanes : 0;
    for (int at = thread; at < emptied; at += lanes * rows) {
      queues[home + at] = 0;
    }
    context.globalBarrier();
    return Math.min(1, status);
  }

  /** Does the launch's task, and returns 1 if the lane goes on. */
  static int look(
      KernelContext context,
      int[] launch,
      int[] program,
      int[] queues,
      int home,
      long[] sums,
      int[] counts,
      long[] scratch,
      long[] answers,
      int group,
      int thread,
      int lanes,
      int rows,
      int live,
      long time) {
    context.globalBarrier();
    int own = thread & (lanes - 1);
    int lane = group * lanes + own;
    int task = launch[Launch.TASK];
    if (task == Launch.SAMPLE) {
      int nodes = launch[Launch.NODES];
      int sumBase = group * nodes * (lanes + DeviceSums.POOLED);
      int base = home + own;
      int liveRow = row(thread, lanes, live);
      int ownSums = sumBase + own;
      int ownCounts = lane * DeviceSums.COUNTS;
      Observers.sampleLane(
          context, launch, program, queues, base, lanes, liveRow, rows, sums, ownSums, counts,
          ownCounts);
      int threads = lanes * rows;
      int records = Launch.entry(group * lanes);
      int pooled = sumBase + nodes * lanes;
      Observers.sampleNodes(
          launch, program, queues, home, lanes, thread, threads, records, sums, pooled);
    }
    int checked = task == Launch.CHECK ? live : 0;
    int row = row(thread, lanes, checked);
    long ownTotal = Observers.particles(launch, queues, home + own, lanes, row, rows);
    long total = overRows(context, scratch, group, thread, lanes, rows, ownTotal);
    long ownSum = Observers.score(launch, program, queues, home + own, lanes, row, rows);
    long sum = overRows(context, scratch, group, thread, lanes, rows, ownSum);
    long score = total >= Launch.getLong(launch, Launch.LEVEL) ? Goal.JAMMED : sum;
    if (row == 0) {
      answers[lane * Launch.ANSWER + Launch.SCORE] = score;
    }
    // Goal.reached, negated.
    int aboveLow = score > Launch.getLong(launch, Launch.LOW) ? 1 : 0;
    int belowHigh = score < Launch.getLong(launch, Launch.HIGH) ? 1 : 0;
    int early = time < Launch.getLong(launch, Launch.LAST_STEP) ? 1 : 0;
    return live - checked + (checked & aboveLow & belowHigh & early);
  }

  /** Gives every thread the largest of the lanes' values, none of which is negative. */
  static int most(
      KernelContext context,
      long[] scratch,
      int group,
      int thread,
      int lanes,
      int rows,
      int value) {
    int start = group * lanes * rows;
    scratch[start + thread] = value;
    context.globalBarrier();
    int most = 0;
    // With a constant bound, TornadoVM would unroll this and hold each address in registers.
    for (int lane = 0; lane < context.localGroupSizeX / rows; lane++) {
      most = Math.max(most, (int) scratch[start + lane]);
    }
    context.globalBarrier();
    return most;
  }

  /** The particles that a shared clock's lane may gain before it stops; 1 if none is watched. */
  static int room(
      KernelContext context,
      int[] launch,
      int[] queues,
      int home,
      long[] scratch,
      int group,
      int thread,
      int rows) {
    int watched = launch[Launch.WATCHED];
    int base = home + (thread & (GROUP - 1));
    long own = Observers.particles(launch, queues, base, GROUP, row(thread, GROUP, watched), rows);
    long particles = Math.max(0, overRows(context, scratch, group, thread, GROUP, rows, own));
    long left = Launch.getLong(launch, Launch.LEVEL) - particles;
    return 1 - watched + watched * (int) Math.max(0, Math.min(Launch.MOST_ROOM, left));
  }

  static void end(
      KernelContext context,
      int[] launch,
      int[] queues,
      int home,
      long[] scratch,
      long[] answers,
      int group,
      int thread,
      int lanes,
      int rows,
      int taken,
      long hops) {
    int own = thread & (lanes - 1);
    long allHops = overRows(context, scratch, group, thread, lanes, rows, hops);
    int row = row(thread, lanes, 1);
    long ownParticles = Observers.particles(launch, queues, home + own, lanes, row, rows);
    long particles = overRows(context, scratch, group, thread, lanes, rows, ownParticles);
    if (thread < lanes) {
      int answer = (group * lanes + own) * Launch.ANSWER;
      answers[answer + Launch.TAKEN] = taken;
      answers[answer + Launch.HOPS] = allHops;
      answers[answer + Launch.PARTICLES] = particles;
      answers[answer + Launch.ECHO] = launch[Launch.SERIAL];
    }
  }

  /** Gives every thread the sum of the values of its lane's threads. */
  private static long overRows(
      KernelContext context,
      long[] scratch,
      int group,
      int thread,
      int lanes,
      int rows,
      long value) {
    int start = group * lanes * rows;
    scratch[start + thread] = value;
    context.globalBarrier();
    if (thread < lanes) {
      long sum = value;
      for (int other = thread + lanes; other < context.localGroupSizeX; other += lanes) {
        sum += scratch[start + other];
      }
      scratch[start + thread] = sum;
    }
    context.globalBarrier();
    long total = scratch[start + (thread & (lanes - 1))];
    context.globalBarrier();
    return total;
  }
}
