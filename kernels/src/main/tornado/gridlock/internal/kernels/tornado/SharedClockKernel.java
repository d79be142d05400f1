package gridlock.internal.kernels.tornado;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;

import gridlock.internal.kernels.device.Launch;
import gridlock.internal.kernels.device.TickWindow;
import gridlock.internal.kernels.sharedclock.SharedClockRule;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * The shared-clock scheme's kernel. A work-group owns one group of replicas. Each row of 32 threads
 * runs one tick of a layer for all of them; see {@link TickWindow}, and {@link Kernels} for the use
 * of local memory.
 *
 * <p>While a level is watched for, each thread learns after a layer what the other ticks brought
 * its lane. It takes its own tick back if an earlier one had reached the level.
 */
final class SharedClockKernel {
  private SharedClockKernel() {}

  static void sharedClock(
      KernelContext context,
      int[] launch,
      int[] program,
      int[] queues,
      long[] sums,
      int[] counts,
      long[] scratch,
      long[] answers,
      int[] windows,
      int rows,
      int cells,
      int servers) {
    int[] cached = context.allocateIntLocalArray(cells + 1);
    int[] gains = context.allocateIntLocalArray(2 * rows * GROUP);
    int group = context.groupIdx;
    int thread = context.localIdx;
    int lane = thread & (GROUP - 1);
    int row = thread >> 5;
    int home = group * launch[Launch.NODES] * GROUP;
    int entry = Launch.entry(group * GROUP + lane);
    int span = TickWindow.ticks(rows);
    int window = group * TickWindow.ints(rows, servers);
    int watched = launch[Launch.WATCHED];
    int live = Rounds.begin(context, launch, queues, home, entry, thread, GROUP, rows);
    int copied = cells > 0 ? launch[Launch.NODES] * GROUP : 0;
    for (int at = thread; at < copied; at += GROUP * rows) {
      cached[at] = queues[home + at];
    }
    context.localBarrier();
    int room = Rounds.room(context, launch, queues, home, scratch, group, thread, rows);
    int taken = 0;
    int layers = 0;
    int crossed = 0;
    long hops = 0;
    Ticks.clearAnswers(answers, group, thread);
    int rounds = launch[Launch.ROUNDS];
    for (int round = 0; round < rounds; round++) {
      for (int k = 0; k < launch[Launch.STRIDE]; k++) {
        int ticks = Ticks.count(launch, program, answers, group, thread, taken, live);
        int most = Rounds.most(context, scratch, group, thread, GROUP, rows, ticks);
        crossed *= 1 - Math.min(1, room);
        for (int start = 0; start < most; start += span) {
          int count = Math.min(span, most - start);
          Ticks.draw(context, launch, program, windows, window, taken, start, count, rows, servers);
          for (int first = 0; first < count; layers++) {
            int length = rows > 1 ? windows[window + TickWindow.LAYER * span + first] : 1;
            int tick = first + Math.min(row, length - 1);
            int a = windows[window + TickWindow.END_A * span + tick] + lane;
            int b = windows[window + TickWindow.END_B * span + tick] + lane;
            int outcome = 0;
            if (Math.min(Math.min(length - row, ticks - start - tick), room) > 0) {
              int queueA = cells > 0 ? cached[a] : queues[home + a];
              int queueB = cells > 0 ? cached[b] : queues[home + b];
              outcome =
                  Ticks.trial(program, windows, window, span, tick, lane, servers, queueA, queueB);
              if (cells > 0) {
                cached[a] = queueA + SharedClockRule.changeA(outcome);
                cached[b] = queueB + SharedClockRule.changeB(outcome);
              } else {
                queues[home + a] = queueA + SharedClockRule.changeA(outcome);
                queues[home + b] = queueB + SharedClockRule.changeB(outcome);
              }
            }
            int gain = SharedClockRule.changeA(outcome) + SharedClockRule.changeB(outcome);
            if (rows > 1) {
              int half = (layers & 1) * rows * GROUP;
              gains[half + thread] = gain;
              Ticks.endLayer(context, cells);
              int kept = 0;
              for (int other = 0; other < watched * length; other++) {
                kept += Math.min(1, room);
                room -= Math.min(1, room) * gains[half + other * GROUP + lane];
              }
              crossed += kept;
              int undone = watched * outcome & ((kept - row - 1) >> 31);
              if (undone != 0 && cells > 0) {
                cached[a] -= SharedClockRule.changeA(undone);
                cached[b] -= SharedClockRule.changeB(undone);
              } else if (undone != 0) {
                queues[home + a] -= SharedClockRule.changeA(undone);
                queues[home + b] -= SharedClockRule.changeB(undone);
              }
              hops += SharedClockRule.hops(outcome ^ undone);
            } else {
              crossed += Math.min(1, room);
              room -= watched * gain;
              hops += SharedClockRule.hops(outcome);
            }
            first += length;
          }
        }
        taken++;
      }
      context.localBarrier();
      for (int at = thread; at < copied; at += GROUP * rows) {
        queues[home + at] = cached[at];
      }
      context.localBarrier();
      long time = Launch.getLong(launch, entry + Launch.STEP) + taken;
      int goesOn =
          Rounds.look(
              context, launch, program, queues, home, sums, counts, scratch, answers, group, thread,
              GROUP, rows, live, time);
      // 2 if a lane is at its goal, 0 if all are idle.
      rounds *= 1 & Rounds.most(context, scratch, group, thread, GROUP, rows, 2 * live - goesOn);
    }
    Ticks.answer(answers, group, thread, crossed, layers);
    Rounds.end(
        context, launch, queues, home, scratch, answers, group, thread, GROUP, rows, taken, hops);
  }
}
