package gridlock.internal.kernels.tornado;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.CHUNK;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.PAIRS;

import gridlock.internal.kernels.device.Launch;
import gridlock.internal.kernels.device.TickWindow;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.Sfc32;
import gridlock.internal.kernels.sharedclock.SharedClockRule;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * One thread's share of drawing a shared clock's ticks into a {@link TickWindow}. Runs on devices.
 *
 * <p>{@code taken} counts the launch's steps so far, and {@code window} is where the group's window
 * starts.
 */
final class Ticks {
  private Ticks() {}

  static void clearAnswers(long[] answers, int group, int thread) {
    if (thread < GROUP) {
      answers[(group * GROUP + thread) * Launch.ANSWER + Launch.ALL_TICKS] = 0;
    }
  }

  /** The ticks of the thread's lane in this step. The first row also books them. */
  static int count(
      int[] launch, int[] program, long[] answers, int group, int thread, int taken, int live) {
    int[] words = new int[4];
    block(launch, RandomKey.CLOCK, group, (thread & (GROUP - 1)) >> 1, taken, words);
    int odd = thread & 1;
    int extra =
        SharedClockRule.extraTicks(
            program,
            launch[Launch.DISTRIBUTION],
            launch[Launch.DISTRIBUTION_SIZE],
            words[0] ^ odd * (words[0] ^ words[2]),
            words[1] ^ odd * (words[1] ^ words[3]));
    int ticks = live * (launch[Launch.FEWEST_TICKS] + extra);
    if (thread < GROUP) {
      int answer = (group * GROUP + thread) * Launch.ANSWER;
      answers[answer + Launch.TICKS] = ticks;
      answers[answer + Launch.ALL_TICKS] += ticks;
    }
    return ticks;
  }

  /** Fills the window with that many ticks from {@code start}. All threads must make the call. */
  static void draw(
      KernelContext context,
      int[] launch,
      int[] program,
      int[] windows,
      int window,
      int taken,
      int start,
      int count,
      int rows,
      int servers) {
    int group = context.groupIdx;
    int thread = context.localIdx;
    int span = TickWindow.ticks(rows);
    int[] words = new int[4];
    context.globalBarrier();
    for (int tick = thread; tick < count; tick += rows * GROUP) {
      block(launch, RandomKey.PICKS, group, start + tick, taken, words);
      int table =
          SharedClockRule.pickTable(
              program, launch[Launch.INDEX], launch[Launch.CELL_MASK], words[0], words[1]);
      int edge =
          launch[Launch.ITEMS] + 2 * SharedClockRule.pickEdge(program, table, words[2], words[3]);
      windows[window + TickWindow.END_A * span + tick] = program[edge] * GROUP;
      windows[window + TickWindow.END_B * span + tick] = program[edge + 1] * GROUP;
      windows[window + TickWindow.TABLE_START * span + tick] = table;
      windows[window + TickWindow.SHARED_BITS * span + tick] = SharedClockRule.sharedBits(words[3]);
    }
    block(launch, RandomKey.TRIALS, group, start / CHUNK * PAIRS + thread, taken, words);
    int from = (thread >> 4) * CHUNK;
    int to = Math.min(count, from + CHUNK);
    for (int tick = from; tick < to; tick++) {
      int at = window + TickWindow.WORDS * span + tick * PAIRS + (thread & (PAIRS - 1));
      windows[at] = Sfc32.next(words);
      if (servers > 1) {
        windows[at + span * PAIRS] = Sfc32.next(words);
      }
    }
    context.globalBarrier();
    if (rows > 1) {
      findConflicts(windows, window, span, count, thread, rows);
      context.globalBarrier();
      findLayers(windows, window, span, count, thread, rows);
      context.globalBarrier();
    }
  }

  /** The outcome of a tick of the window, for a lane with those queues. */
  static int trial(
      int[] program,
      int[] windows,
      int window,
      int span,
      int tick,
      int lane,
      int servers,
      int queueA,
      int queueB) {
    int word = window + TickWindow.WORDS * span + tick * PAIRS + (lane >> 1);
    int server =
        servers > 1
            ? SharedClockRule.server(
                SharedClockRule.ownBits(windows[word + span * PAIRS], lane), servers)
            : 1;
    return SharedClockRule.trial(
        program,
        windows[window + TickWindow.TABLE_START * span + tick],
        SharedClockRule.ownBits(windows[word], lane),
        windows[window + TickWindow.SHARED_BITS * span + tick],
        server,
        servers,
        queueA,
        queueB);
  }

  /** Waits for the group, and for its writes to the queues and the gains. */
  static void endLayer(KernelContext context, int cells) {
    context.localBarrier();
    if (cells == 0) {
      context.globalBarrier();
    }
  }

  static void answer(long[] answers, int group, int thread, int crossed, int layers) {
    if (thread < GROUP) {
      int answer = (group * GROUP + thread) * Launch.ANSWER;
      answers[answer + Launch.CROSSED] = crossed;
      answers[answer + Launch.LAYERS] = layers;
    }
  }

  private static void findConflicts(
      int[] windows, int window, int span, int count, int thread, int rows) {
    int endsA = window + TickWindow.END_A * span;
    int endsB = window + TickWindow.END_B * span;
    for (int tick = thread; tick < count; tick += rows * GROUP) {
      int a = windows[endsA + tick];
      int b = windows[endsB + tick];
      int end = Math.min(count, tick + rows);
      int conflict = Math.min(count, tick + span);
      for (int later = tick + 1; later < end; later++) {
        int c = windows[endsA + later];
        int d = windows[endsB + later];
        int apart = Math.min(1, Math.min(Math.min(a ^ c, a ^ d), Math.min(b ^ c, b ^ d)));
        conflict = Math.min(conflict, later + apart * span);
      }
      windows[window + TickWindow.CONFLICT * span + tick] = conflict;
    }
  }

  private static void findLayers(
      int[] windows, int window, int span, int count, int thread, int rows) {
    for (int tick = thread; tick < count; tick += rows * GROUP) {
      int end = Math.min(count, tick + rows);
      int length = rows;
      for (int member = tick; member < end; member++) {
        length = Math.min(length, windows[window + TickWindow.CONFLICT * span + member] - tick);
      }
      windows[window + TickWindow.LAYER * span + tick] = length;
    }
  }

  private static void block(
      int[] launch, int purpose, int group, int place, int taken, int[] words) {
    int entry = Launch.entry(group * GROUP);
    long step = Launch.getLong(launch, entry + Launch.CLOCK_STEP) + taken;
    Kernels.draw(launch, purpose, launch[entry + Launch.CLOCK], place, step, words);
  }
}
