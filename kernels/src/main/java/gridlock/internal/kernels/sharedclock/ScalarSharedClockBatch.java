package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.CHUNK;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.PAIRS;

import gridlock.internal.kernels.cpu.WideBatch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.Sfc32;
import java.util.Optional;

/** The shared-clock scheme for one group: the reference that the other back ends must equal. */
final class ScalarSharedClockBatch extends WideBatch<SharedClockProgram> {
  private final GroupClock group = new GroupClock();
  private final int[] words = new int[4];
  private final int[] tableOf = new int[CHUNK];
  private final int[] edgeOf = new int[CHUNK];
  private final int[] sharedBits = new int[CHUNK];

  ScalarSharedClockBatch(SharedClockProgram program) {
    super(program, GROUP);
  }

  @Override
  public void setClock(int lane, int number, long step) {
    group.set(number, step);
  }

  @Override
  public Optional<Crossing> crossing(int lane) {
    return group.crossing(lane);
  }

  @Override
  protected void advanceTowards(long level, int steps) {
    count(group.particles);
    group.level = level;
    advance(steps);
    group.level = Long.MAX_VALUE;
  }

  @Override
  protected void takeStep() {
    int most = 0;
    for (int lane = 0; lane < GROUP; lane++) {
      key.block(RandomKey.CLOCK, group.number, lane / 2, group.step, words);
      group.ticks[lane] =
          active[lane] ? program.ticks(words[lane % 2 * 2], words[lane % 2 * 2 + 1]) : 0;
      most = Math.max(most, group.ticks[lane]);
    }
    for (int start = 0; start < most; start += CHUNK) {
      pick(start, Math.min(CHUNK, most - start));
      for (int lane = 0; lane < GROUP; lane++) {
        if (group.ticks[lane] > start) {
          runLane(lane, start, Math.min(CHUNK, group.ticks[lane] - start));
        }
      }
    }
    group.step++;
  }

  private void pick(int start, int count) {
    int[] cells = program.cells;
    for (int tick = 0; tick < count; tick++) {
      key.block(RandomKey.PICKS, group.number, start + tick, group.step, words);
      tableOf[tick] = SharedClockRule.pickTable(cells, 0, cells.length / 2 - 1, words[0], words[1]);
      edgeOf[tick] = SharedClockRule.pickEdge(program.tables, tableOf[tick], words[2], words[3]);
      sharedBits[tick] = SharedClockRule.sharedBits(words[3]);
    }
  }

  private void runLane(int lane, int start, int count) {
    key.block(RandomKey.TRIALS, group.number, start / CHUNK * PAIRS + lane / 2, group.step, words);
    int servers = program.servers();
    for (int tick = 0; tick < count && group.particles[lane] < group.level; tick++) {
      int own = SharedClockRule.ownBits(Sfc32.next(words), lane);
      int server =
          servers == 1
              ? 1
              : SharedClockRule.server(SharedClockRule.ownBits(Sfc32.next(words), lane), servers);
      int a = program.ends[2 * edgeOf[tick]] * GROUP + lane;
      int b = program.ends[2 * edgeOf[tick] + 1] * GROUP + lane;
      int table = tableOf[tick];
      int shared = sharedBits[tick];
      int outcome =
          SharedClockRule.trial(
              program.tables, table, own, shared, server, servers, queues[a], queues[b]);
      queues[a] += SharedClockRule.changeA(outcome);
      queues[b] += SharedClockRule.changeB(outcome);
      hops[lane] += SharedClockRule.hops(outcome);
      group.particles[lane] += SharedClockRule.changeA(outcome) + SharedClockRule.changeB(outcome);
      group.crossed[lane] = start + tick + 1;
    }
  }
}
