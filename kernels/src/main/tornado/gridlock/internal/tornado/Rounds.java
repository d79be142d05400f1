package gridlock.internal.tornado;

import gridlock.internal.kernels.Goal;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * What both schemes' kernels do before, between and after their rounds of steps. Runs on devices.
 *
 * <p>All of a group's threads must make each call, since each holds barriers. The board has a place
 * for every thread, through which the rows of a lane add up their shares.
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
      int[] orders,
      int[] queues,
      int home,
      int entry,
      int thread,
      int lanes,
      int rows) {
    int status = orders[entry + Orders.STATUS];
    int emptied = status == Orders.FRESH ? orders[Orders.NODES] * lanes : 0;
    for (int at = thread; at < emptied; at += lanes * rows) {
      queues[home + at] = 0;
    }
    context.globalBarrier();
    return Math.min(1, status);
  }

  /** Does the launch's duty, and returns 1 if the lane goes on. */
  static int look(
      KernelContext context,
      int[] orders,
      int[] program,
      int[] queues,
      int home,
      long[] sums,
      int[] counts,
      long[] board,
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
    int duty = orders[Orders.DUTY];
    if (duty == Orders.SAMPLE) {
      int nodes = orders[Orders.NODES];
      int sumBase = group * nodes * (lanes + Observers.POOLED);
      Observers.sampleLane(
          context,
          orders,
          program,
          queues,
          home + own,
          lanes,
          row(thread, lanes, live),
          rows,
          sums,
          sumBase + own,
          counts,
          lane * Observers.COUNTS);
      Observers.sampleNodes(
          orders,
          program,
          queues,
          home,
          lanes,
          thread,
          lanes * rows,
          Orders.entry(group * lanes),
          sums,
          sumBase + nodes * lanes);
    }
    int checked = duty == Orders.CHECK ? live : 0;
    int row = row(thread, lanes, checked);
    long total =
        overRows(
            context,
            board,
            group,
            thread,
            lanes,
            rows,
            Observers.particles(orders, queues, home + own, lanes, row, rows));
    long sum =
        overRows(
            context,
            board,
            group,
            thread,
            lanes,
            rows,
            Observers.score(orders, program, queues, home + own, lanes, row, rows));
    long score = total >= Orders.getLong(orders, Orders.LEVEL) ? Goal.JAMMED : sum;
    if (row == 0) {
      answers[lane * Orders.ANSWER + Orders.SCORE] = score;
    }
    // Goal.reached, negated.
    int aboveLow = score > Orders.getLong(orders, Orders.LOW) ? 1 : 0;
    int belowHigh = score < Orders.getLong(orders, Orders.HIGH) ? 1 : 0;
    int early = time < Orders.getLong(orders, Orders.LAST_STEP) ? 1 : 0;
    return live - checked + (checked & aboveLow & belowHigh & early);
  }

  /** 1 if any lane of the group goes on. */
  static int anyLive(
      KernelContext context, long[] board, int group, int thread, int lanes, int rows, int live) {
    int start = group * lanes * rows;
    board[start + thread] = live;
    context.globalBarrier();
    int any = 0;
    for (int lane = 0; lane < lanes; lane++) {
      any |= (int) board[start + lane];
    }
    context.globalBarrier();
    return any;
  }

  static void end(
      KernelContext context,
      int[] orders,
      int[] queues,
      int home,
      long[] board,
      long[] answers,
      int group,
      int thread,
      int lanes,
      int rows,
      int taken,
      long hops) {
    int own = thread & (lanes - 1);
    long allHops = overRows(context, board, group, thread, lanes, rows, hops);
    long particles =
        overRows(
            context,
            board,
            group,
            thread,
            lanes,
            rows,
            Observers.particles(orders, queues, home + own, lanes, row(thread, lanes, 1), rows));
    if (thread < lanes) {
      int answer = (group * lanes + own) * Orders.ANSWER;
      answers[answer + Orders.TAKEN] = taken;
      answers[answer + Orders.HOPS] = allHops;
      answers[answer + Orders.PARTICLES] = particles;
    }
  }

  /** Gives every thread the sum of the values of its lane's threads. */
  private static long overRows(
      KernelContext context, long[] board, int group, int thread, int lanes, int rows, long value) {
    int start = group * lanes * rows;
    board[start + thread] = value;
    context.globalBarrier();
    if (thread < lanes) {
      long sum = value;
      for (int row = 1; row < rows; row++) {
        sum += board[start + row * lanes + thread];
      }
      board[start + thread] = sum;
    }
    context.globalBarrier();
    long total = board[start + (thread & (lanes - 1))];
    context.globalBarrier();
    return total;
  }
}
