package gridlock.internal.tornado;

import gridlock.internal.kernels.Goal;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * The kernels. A work-group owns a few lanes for a whole launch, and loops over steps and colours
 * with a barrier after each. Its threads form rows; neighbours in a row serve neighbouring lanes.
 *
 * <p>The int parameters are constants of the compiled kernel. Every barrier stands where all of a
 * group's threads pass, and the forms that TornadoVM miscompiles are avoided.
 */
final class Kernels {
  private Kernels() {}

  /** Unpacks the parcel, and clears the sums. */
  static void prepare(
      KernelContext context,
      int[] orders,
      int[] program,
      int[] queues,
      long[] sums,
      int[] counts,
      int parcel,
      int threads) {
    int thread = context.globalIdx;
    int place = orders[Orders.PARCEL_PLACE];
    int forProgram = orders[Orders.PARCEL_LENGTH] * orders[Orders.PARCEL_IS_PROGRAM];
    int forQueues = orders[Orders.PARCEL_LENGTH] - forProgram;
    for (int at = thread; at < forProgram; at += threads) {
      program[place + at] = orders[parcel + at];
    }
    for (int at = thread; at < forQueues; at += threads) {
      queues[place + at] = orders[parcel + at];
    }
    for (int at = thread; at < orders[Orders.CLEAR_SUMS]; at += threads) {
      sums[at] = 0;
    }
    for (int at = thread; at < orders[Orders.CLEAR_COUNTS]; at += threads) {
      counts[at] = 0;
    }
  }

  /**
   * Walks with the queues in the device's main memory. {@code copies} is 2 for the synchronous
   * scheme.
   */
  static void walkInPlace(
      KernelContext context,
      int[] orders,
      int[] program,
      int[] queues,
      long[] sums,
      int[] counts,
      long[] answers,
      int lanes,
      int rows,
      int copies) {
    long[] board = context.allocateLongLocalArray(Geometry.MAX_THREADS);
    int group = context.groupIdx;
    walk(
        context,
        orders,
        program,
        queues,
        group * orders[Orders.NODES] * copies * lanes,
        sums,
        counts,
        answers,
        board,
        group,
        context.localIdx,
        lanes,
        rows,
        copies,
        0);
  }

  /** Walks with the queues in the group's local memory, which holds {@code cells} ints. */
  static void walkNearby(
      KernelContext context,
      int[] orders,
      int[] program,
      int[] queues,
      long[] sums,
      int[] counts,
      long[] answers,
      int lanes,
      int rows,
      int copies,
      int cells) {
    long[] board = context.allocateLongLocalArray(Geometry.MAX_THREADS);
    int[] state = context.allocateIntLocalArray(cells);
    int group = context.groupIdx;
    int thread = context.localIdx;
    int size = orders[Orders.NODES] * lanes;
    int home = group * size * copies;
    for (int at = thread; at < size; at += lanes * rows) {
      state[at] = queues[home + at];
    }
    walk(
        context, orders, program, state, 0, sums, counts, answers, board, group, thread, lanes,
        rows, copies, 1);
    for (int at = thread; at < size; at += lanes * rows) {
      queues[home + at] = state[at];
    }
  }

  private static void walk(
      KernelContext context,
      int[] orders,
      int[] program,
      int[] state,
      int groupBase,
      long[] sums,
      int[] counts,
      long[] answers,
      long[] board,
      int group,
      int thread,
      int lanes,
      int rows,
      int copies,
      int nearby) {
    int own = thread % lanes;
    int row = thread / lanes;
    int lane = group * lanes + own;
    int base = groupBase + own;
    int nodes = orders[Orders.NODES];
    int entry = Orders.HEADER + lane * Orders.LANE;
    int replica = orders[entry + Orders.REPLICA];
    long start = Orders.getLong(orders, entry + Orders.STEP);
    int live = Math.min(1, orders[entry + Orders.STATUS]);
    int emptied = orders[entry + Orders.STATUS] == Orders.FRESH ? nodes : 0;
    for (int node = row; node < emptied; node += rows) {
      state[base + node * lanes] = 0;
    }
    meet(context, nearby);
    int sumBase = group * nodes * (lanes + Observers.POOLED);
    int taken = 0;
    long hops = 0;
    long score = 0;
    int rounds = orders[Orders.ROUNDS];
    for (int round = 0; round < rounds; round++) {
      // A lane that is not live starts past every row, so that its loops are empty.
      int myRow = row + (1 - live) * Geometry.PAST_ALL;
      for (int k = 0; k < orders[Orders.STRIDE]; k++) {
        if (copies == 1) {
          for (int colour = 0; colour < orders[Orders.COLOURS]; colour++) {
            hops +=
                Steps.visitColour(
                    orders,
                    program,
                    state,
                    base,
                    lanes,
                    myRow,
                    rows,
                    colour,
                    replica,
                    start + taken);
            meet(context, nearby);
          }
        } else {
          hops +=
              Steps.send(orders, program, state, base, lanes, myRow, rows, replica, start + taken);
          meet(context, nearby);
          Steps.receive(orders, program, state, base, lanes, myRow, rows);
          meet(context, nearby);
        }
        taken += live;
      }
      int duty = orders[Orders.DUTY];
      if (duty == Orders.SAMPLE) {
        Observers.sampleLane(
            context,
            orders,
            program,
            state,
            base,
            lanes,
            myRow,
            rows,
            sums,
            sumBase + own,
            counts,
            lane * Observers.COUNTS);
        Observers.sampleNodes(
            orders,
            program,
            state,
            groupBase,
            lanes,
            thread,
            lanes * rows,
            entry - own * Orders.LANE,
            sums,
            sumBase + nodes * lanes);
      }
      int checkRow = duty == Orders.CHECK ? myRow : Geometry.PAST_ALL;
      long total =
          overRows(
              context,
              board,
              thread,
              lanes,
              rows,
              Observers.particles(orders, state, base, lanes, checkRow, rows));
      long now =
          overRows(
              context,
              board,
              thread,
              lanes,
              rows,
              Observers.score(orders, program, state, base, lanes, checkRow, rows));
      if (duty == Orders.CHECK && live == 1) {
        score = total >= Orders.getLong(orders, Orders.LEVEL) ? Goal.JAMMED : now;
        live = goesOn(orders, score, start + taken);
      }
      rounds *= anyLive(context, board, thread, lanes, live);
      meet(context, nearby);
    }
    long allHops = overRows(context, board, thread, lanes, rows, hops);
    long particles =
        overRows(
            context,
            board,
            thread,
            lanes,
            rows,
            Observers.particles(orders, state, base, lanes, row, rows));
    if (row == 0) {
      answers[lane * Orders.ANSWER + Orders.TAKEN] = taken;
      answers[lane * Orders.ANSWER + Orders.HOPS] = allHops;
      answers[lane * Orders.ANSWER + Orders.SCORE] = score;
      answers[lane * Orders.ANSWER + Orders.PARTICLES] = particles;
    }
  }

  /** The opposite of {@link Goal#reached}, as 0 or 1. */
  private static int goesOn(int[] orders, long score, long time) {
    int aboveLow = score > Orders.getLong(orders, Orders.LOW) ? 1 : 0;
    int belowHigh = score < Orders.getLong(orders, Orders.HIGH) ? 1 : 0;
    int early = time < Orders.getLong(orders, Orders.LAST_STEP) ? 1 : 0;
    return aboveLow & belowHigh & early;
  }

  /** Gives every thread the sum of the values of its lane's threads. */
  private static long overRows(
      KernelContext context, long[] board, int thread, int lanes, int rows, long value) {
    if (rows == 1) {
      return value;
    }
    board[thread] = value;
    context.localBarrier();
    for (int reach = (lanes * rows) >> 1; reach >= lanes; reach >>= 1) {
      if (thread < reach) {
        board[thread] += board[thread + reach];
      }
      context.localBarrier();
    }
    long sum = board[thread % lanes];
    context.localBarrier();
    return sum;
  }

  private static int anyLive(KernelContext context, long[] board, int thread, int lanes, int live) {
    board[thread] = live;
    context.localBarrier();
    int any = 0;
    for (int lane = 0; lane < lanes; lane++) {
      any |= (int) board[lane];
    }
    context.localBarrier();
    return any;
  }

  /** Waits for the group, and for its writes to the queues. */
  private static void meet(KernelContext context, int nearby) {
    if (nearby == 1) {
      context.localBarrier();
    } else {
      context.globalBarrier();
    }
  }
}
