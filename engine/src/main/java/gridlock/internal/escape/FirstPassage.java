package gridlock.internal.escape;

import gridlock.internal.job.Worker;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.RandomSequence;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * First-passage sampling: runs replicas until each reaches a goal, and gives a lane to the next
 * replica as soon as it is free. None is dropped for being slow.
 */
final class FirstPassage {
  /** The parts of a step in which the moment of an escape is given. */
  static final long STEP_PARTS = 1 << 20;

  /** Where the replicas start from, and where they go. */
  interface Source {

    /** The replica's starting state; null if it need not run. */
    @Nullable SavedReplica start(int replica);

    /**
     * Takes a replica at its goal.
     *
     * @param early the {@link #STEP_PARTS} by which it got there before the end of that step
     * @param state gives it as a {@link SavedReplica} keeps it, during the call
     */
    void finish(int replica, long step, long early, long score, Supplier<byte[]> state);

    void park(ReplicaGroup group);

    /** Told of the steps that the replicas have taken together. */
    default void stepped(long steps) {}
  }

  private final Batch batch;
  private final RandomKey key;
  private final Source source;
  private final int groupLanes;
  private final @Nullable ReplicaGroup[] groups;

  /** By lane: its replica or -1, that replica's step, and its score. */
  private final int[] replicas;

  private final long[] steps;
  private final long[] scores;

  private FirstPassage(Compiled compiled, Batch batch, RandomKey key, Source source) {
    this.batch = batch;
    this.key = key;
    this.source = source;
    groupLanes = compiled.program().groupSize();
    groups = new ReplicaGroup[batch.width() / groupLanes];
    replicas = new int[batch.width()];
    Arrays.fill(replicas, -1);
    steps = new long[batch.width()];
    scores = new long[batch.width()];
  }

  /** Returns when {@code waiting} has no group left, or when the worker must pause. */
  static void run(
      Worker worker,
      Compiled compiled,
      RandomKey key,
      int width,
      Goal goal,
      Supplier<@Nullable ReplicaGroup> waiting,
      Source source) {
    Batch batch = worker.batch(compiled, key, width);
    FirstPassage passage = new FirstPassage(compiled, batch, key, source);
    while (passage.refill(waiting)) {
      passage.advance(worker, compiled, goal);
      if (worker.shouldPause()) {
        passage.park();
        return;
      }
    }
  }

  /** Returns whether any lane is in use. */
  private boolean refill(Supplier<@Nullable ReplicaGroup> waiting) {
    boolean any = false;
    boolean more = true;
    for (int slot = 0; slot < groups.length; slot++) {
      ReplicaGroup group = groups[slot];
      while (group == null ? more : !fill(group, slot * groupLanes)) {
        group = more ? waiting.get() : null;
        more = group != null;
      }
      groups[slot] = group;
      any |= group != null;
    }
    return any;
  }

  /** Returns false if the group has no replica left. */
  private boolean fill(ReplicaGroup group, int firstLane) {
    boolean any = false;
    for (int lane = firstLane; lane < firstLane + groupLanes; lane++) {
      SavedReplica saved = replicas[lane] < 0 ? group.parked.remove(lane - firstLane) : null;
      while (replicas[lane] < 0 && saved == null && group.next < group.end()) {
        saved = source.start(group.next++);
      }
      if (saved != null) {
        saved.enter(batch, lane);
        replicas[lane] = saved.replica();
        steps[lane] = saved.step();
      }
      any |= replicas[lane] >= 0;
    }
    batch.setClock(firstLane, group.first(), group.clockStep);
    return any;
  }

  private void advance(Worker worker, Compiled compiled, Goal goal) {
    batch.pursue(goal, Math.max(1, worker.startSlice() / goal.stride()), scores);
    long most = 0;
    long all = 0;
    double early = 0;
    for (int slot = 0; slot < groups.length; slot++) {
      ReplicaGroup group = groups[slot];
      if (group == null) {
        continue;
      }
      long taken = 0;
      for (int lane = slot * groupLanes; lane < (slot + 1) * groupLanes; lane++) {
        if (replicas[lane] >= 0) {
          taken = batch.step(lane) - steps[lane];
          all += taken;
          steps[lane] += taken;
          if (goal.reached(scores[lane], steps[lane])) {
            early += (double) finish(lane, group.clockStep + taken);
          }
        }
      }
      group.clockStep += taken;
      most = Math.max(most, taken);
    }
    worker.endSlice(compiled, most, (double) all - early / STEP_PARTS);
    source.stepped(all);
  }

  /** Returns the parts of its last step that the lane did not run. */
  private long finish(int lane, long clockStep) {
    long early = 0;
    Optional<Batch.Crossing> crossing =
        scores[lane] == Goal.JAMMED ? batch.crossing(lane) : Optional.empty();
    if (crossing.isPresent()) {
      RandomSequence random =
          new RandomSequence(key, RandomKey.INSTANTS, replicas[lane], clockStep);
      early = Math.min(STEP_PARTS - 1, Math.round(STEP_PARTS * crossing.get().shareLeft(random)));
    }
    source.finish(replicas[lane], steps[lane], early, scores[lane], () -> state(lane));
    batch.release(lane);
    replicas[lane] = -1;
    return early;
  }

  private void park() {
    for (int slot = 0; slot < groups.length; slot++) {
      ReplicaGroup group = groups[slot];
      for (int place = 0; group != null && place < groupLanes; place++) {
        int lane = slot * groupLanes + place;
        if (replicas[lane] >= 0) {
          group.parked.put(place, new SavedReplica(replicas[lane], steps[lane], state(lane)));
        }
      }
      if (group != null && (!group.parked.isEmpty() || group.next < group.end())) {
        source.park(group);
      }
    }
  }

  private byte[] state(int lane) {
    return Encoder.bytes(out -> batch.saveReplica(lane, out::put));
  }
}
