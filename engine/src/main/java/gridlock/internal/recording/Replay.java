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
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes replicas from step 0 through given steps, and hands over their queues at each. Streams are
 * addressed, so a replica that has run before has the same history again.
 */
class Replay extends TaskSource<Replay.Group> {
  /** Replicas of one clock, with their states at that step; none before they have begun. */
  record Group(int first, int end, long step, List<byte[]> states) implements Task {}

  /** Takes a replica's queues at one of its steps. Called by one thread at a time. */
  interface Sink {
    void accept(int replica, int frame, int[] queues);
  }

  /**
   * What the replicas run.
   *
   * @param programs by graph
   * @param start null for the model's own
   * @param steps by replica, those of its frames in order
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Course(
      IntFunction<Compiled> programs,
      RandomKey key,
      int @Nullable [] start,
      IntFunction<long[]> steps) {}

  private final Plan plan;
  private final Course course;
  private final Sink sink;
  private final int lanes;

  Replay(Plan plan, int first, int end, Course course, Sink sink) {
    super(first, end);
    this.plan = plan;
    this.course = course;
    this.sink = sink;
    lanes = Schemes.of(plan.scheme()).groupSize();
  }

  @Override
  protected final Group create(int first) {
    return new Group(
        first, Math.min(Math.min(first + lanes, plan.groupEnd(first)), end()), 0, List.of());
  }

  @Override
  protected final void run(Worker worker, int first) {
    Compiled sample = course.programs().apply(plan.graphOf(first));
    int width = worker.width(sample, Math.min(end(), plan.replicasPerGraph()));
    List<Group> groups = takeBatch(width, lanes, this::areAlike);
    if (groups.isEmpty()) {
      return;
    }
    int[] replicas = IntStream.range(groups.getFirst().first, groups.getLast().end).toArray();
    Compiled compiled = course.programs().apply(plan.graphOf(replicas[0]));
    Batch batch = worker.batch(compiled, course.key(), width);
    long step = groups.getFirst().step;
    batch.start(replicas, step);
    List<byte[]> states = groups.stream().flatMap(group -> group.states.stream()).toList();
    if (states.isEmpty()) {
      StartingQueues.put(course.start(), compiled.network(), course.key(), batch, replicas);
      handOver(batch, replicas, step, compiled);
    }
    for (int lane = 0; lane < states.size(); lane++) {
      batch.restoreReplica(lane, new Decoder(states.get(lane))::get);
    }
    NavigableSet<Long> marks = new TreeSet<>();
    for (int replica : replicas) {
      Arrays.stream(course.steps().apply(replica)).forEach(marks::add);
    }
    for (long mark : marks) {
      long live = Arrays.stream(replicas).filter(replica -> lastStep(replica) >= mark).count();
      while (step < mark) {
        long slice = Math.min(mark - step, worker.startSlice());
        batch.advance(slice);
        worker.endSlice(compiled, slice, (double) (slice * live));
        advanced((double) slice * replicas.length / (double) marks.last());
        step += slice;
        if (step == mark) {
          handOver(batch, replicas, step, compiled);
        }
        if (step < marks.last() && worker.shouldPause()) {
          parkAll(groups, batch, step);
          return;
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

  private boolean areAlike(Group one, Group other) {
    return plan.graphOf(one.first) == plan.graphOf(other.first)
        && one.step == other.step
        && one.states.isEmpty() == other.states.isEmpty();
  }

  private long lastStep(int replica) {
    long[] steps = course.steps().apply(replica);
    return steps[steps.length - 1];
  }

  private void parkAll(List<Group> groups, Batch batch, long step) {
    int first = groups.getFirst().first;
    for (Group group : groups) {
      List<byte[]> states =
          IntStream.range(group.first - first, group.end - first)
              .mapToObj(lane -> Encoder.bytes(out -> batch.saveReplica(lane, out::put)))
              .toList();
      park(new Group(group.first, group.end, step, states));
    }
  }

  private synchronized void handOver(Batch batch, int[] replicas, long step, Compiled compiled) {
    for (int lane = 0; lane < replicas.length; lane++) {
      long[] own = course.steps().apply(replicas[lane]);
      for (int frame = 0; frame < own.length; frame++) {
        if (own[frame] == step) {
          int[] queues = new int[compiled.graph().nodes()];
          batch.copyQueues(lane, queues);
          sink.accept(replicas[lane], frame, queues);
        }
      }
    }
  }
}
