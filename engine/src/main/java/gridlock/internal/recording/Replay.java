package gridlock.internal.recording;

import gridlock.internal.job.Task;
import gridlock.internal.job.TaskSource;
import gridlock.internal.job.Worker;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes replicas from step 0 through given steps, and hands over their queues at each. Streams are
 * addressed, so a replica that has run before has the same history again.
 */
abstract class Replay extends TaskSource<Replay.Group> {
  /** Replicas of one clock, with their states at that step; none before they have begun. */
  record Group(int first, int end, long step, List<byte[]> states) implements Task {}

  private final Plan plan;
  private final RandomKey key;
  private final int lanes;

  Replay(Plan plan, RandomKey key, int start, int end) {
    super(start, end);
    this.plan = plan;
    this.key = key;
    lanes = Schemes.of(plan.scheme()).groupSize();
  }

  abstract Compiled compile(int graph);

  /** Null for the model's own start. */
  abstract int @Nullable [] firstQueues();

  /** Those of the replica's frames, in order. */
  abstract long[] steps(int replica);

  /** Called by one thread at a time. */
  abstract void accept(int replica, int frame, int[] queues);

  @Override
  protected final Group create(int first) {
    return new Group(
        first, Math.min(Math.min(first + lanes, plan.groupEnd(first)), end()), 0, List.of());
  }

  @Override
  protected final void run(Worker worker, int first) {
    int width =
        worker.width(compile(plan.graphOf(first)), Math.min(end(), plan.replicasPerGraph()));
    List<Group> groups =
        takeBatch(
            width,
            lanes,
            (one, other) ->
                plan.graphOf(one.first) == plan.graphOf(other.first)
                    && one.step == other.step
                    && one.states.isEmpty() == other.states.isEmpty());
    if (groups.isEmpty()) {
      return;
    }
    int[] replicas = IntStream.range(groups.getFirst().first, groups.getLast().end).toArray();
    Compiled compiled = compile(plan.graphOf(replicas[0]));
    Batch batch = worker.batch(compiled, key, width);
    long step = groups.getFirst().step;
    batch.start(replicas, step);
    List<byte[]> states = groups.stream().flatMap(group -> group.states.stream()).toList();
    if (states.isEmpty()) {
      StartingQueues.put(firstQueues(), compiled.network(), key, batch, replicas);
      handOver(batch, replicas, step, compiled);
    }
    for (int lane = 0; lane < states.size(); lane++) {
      batch.restoreReplica(lane, new Decoder(states.get(lane))::get);
    }
    long[] marks =
        Arrays.stream(replicas)
            .mapToObj(this::steps)
            .flatMapToLong(Arrays::stream)
            .distinct()
            .sorted()
            .toArray();
    for (long mark : marks) {
      long live = Arrays.stream(replicas).filter(replica -> lastStep(replica) >= mark).count();
      while (step < mark) {
        if (worker.shouldPause()) {
          parkAll(groups, batch, step);
          return;
        }
        long slice = Math.min(mark - step, worker.startSlice());
        batch.advance(slice);
        worker.endSlice(compiled, slice, (double) (slice * live));
        advanced((double) slice * replicas.length / (double) marks[marks.length - 1]);
        step += slice;
        if (step == mark) {
          handOver(batch, replicas, step, compiled);
        }
      }
    }
  }

  @Override
  protected final double progress(Group group) {
    long last =
        IntStream.range(group.first, group.end).mapToLong(this::lastStep).max().orElseThrow();
    return Math.min(1, (double) group.step / (double) Math.max(1, last));
  }

  @Override
  public void write(Encoder out) {
    out.put(next());
    out.putAll(
        parked(),
        group -> {
          out.putEach(group.first, group.end, group.step);
          out.putAll(group.states, out::putBytes);
        });
  }

  @Override
  public void merge(Decoder in) {
    restore(
        in.getInt(),
        in.getAll(() -> new Group(in.getInt(), in.getInt(), in.get(), in.getAll(in::getBytes))));
  }

  private long lastStep(int replica) {
    return steps(replica)[steps(replica).length - 1];
  }

  private void parkAll(List<Group> groups, Batch batch, long step) {
    int first = groups.getFirst().first;
    for (Group group : groups) {
      park(
          new Group(
              group.first,
              group.end,
              step,
              IntStream.range(group.first - first, group.end - first)
                  .mapToObj(lane -> Encoder.bytes(out -> batch.saveReplica(lane, out::put)))
                  .toList()));
    }
  }

  private synchronized void handOver(Batch batch, int[] replicas, long step, Compiled compiled) {
    for (int lane = 0; lane < replicas.length; lane++) {
      long[] own = steps(replicas[lane]);
      for (int frame = 0; frame < own.length; frame++) {
        if (own[frame] == step) {
          int[] queues = new int[compiled.graph().nodes()];
          batch.copyQueues(lane, queues);
          accept(replicas[lane], frame, queues);
        }
      }
    }
  }
}
