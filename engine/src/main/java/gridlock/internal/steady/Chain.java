package gridlock.internal.steady;

import gridlock.BadInputException;
import gridlock.graph.GraphSource;
import gridlock.internal.job.TaskSource;
import gridlock.internal.job.Worker;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.OldFormats;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import gridlock.model.Network;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The points of a sweep that the same replicas pass through in turn: a hysteresis loop, or a single
 * point.
 */
final class Chain extends TaskSource<Group> {
  final List<Point> points;
  final Schedule schedule;
  final GraphSource source;
  private final SweepLayout layout;
  private final Plan plan;

  /** The first point's number in the whole sweep, which is its substream of the random stream. */
  private final int firstSubstream;

  private final List<PointTallies> tallies;

  Chain(SweepLayout layout, int index, Schedule schedule) {
    super(layout.plan.start(), Precision.firstRound(layout.plan));
    this.layout = layout;
    this.schedule = schedule;
    plan = layout.plan;
    source = layout.source(index);
    points = layout.points(index);
    firstSubstream = index * points.size();
    tallies = points.stream().map(_ -> new PointTallies(plan, schedule)).toList();
  }

  /** Whether the point will get no more replicas. */
  synchronized boolean isFinished(int position) {
    return (plan.precision().isPresent() ? tallies.getLast() : tallies.get(position)).done()
        == end() - plan.start();
  }

  synchronized Ensemble ensemble(int position) {
    return tallies.get(position).ensemble();
  }

  synchronized List<Ensemble> ensembles() {
    return tallies.stream().map(PointTallies::ensemble).toList();
  }

  Compiled compile(int position, int graph) {
    return layout.compiler.compile(source, graph, points.get(position).model(), schedule.dt);
  }

  RandomKey key(int position) {
    return new RandomKey(plan.seed(), firstSubstream + position);
  }

  @Override
  protected Group create(int first) {
    return new Group(first, plan.groupEnd(first), 0, 0, new byte[0], new byte[0]);
  }

  @Override
  protected void run(Worker worker, int first) {
    int width = worker.width(compile(0, plan.graphOf(first)), plan.replicasPerGraph());
    List<Group> groups = takeBatch(width, plan.groupSize(), this::areAlike);
    if (!groups.isEmpty()) {
      carry(worker, width, groups);
    }
  }

  @Override
  protected double progress(Group group) {
    return (double) (group.position() * schedule.end + group.step()) / weight();
  }

  @Override
  protected double weight() {
    return (double) schedule.end * points.size();
  }

  @Override
  public synchronized void write(Encoder out) {
    out.putEach(next(), end());
    out.putAll(parked(), group -> group.write(out));
    tallies.forEach(point -> point.write(out));
  }

  @Override
  public synchronized void merge(Decoder in) {
    int next = in.getInt();
    int roundEnd = in.getInt();
    Decoder groups =
        OldFormats.measuredGroups(
            in, replica -> compile(0, plan.graphOf(replica)).graph().nodes(), schedule.start);
    List<Group> parked = groups.getAll(() -> Group.read(groups));
    tallies.forEach(point -> point.merge(in));
    if (!plan.isExtension()) {
      setEnd(roundEnd);
      restore(next, parked);
      return;
    }
    if (plan.replicas() < next) {
      throw new BadInputException(
          "--replicas is the new total, so it must be at least the %s that have run"
              .formatted(next));
    }
    tallies.forEach(PointTallies::dropPartialGroup);
    restore(tallies.getFirst().done(), parked);
  }

  private boolean areAlike(Group one, Group other) {
    return PointTallies.key(plan, one.first()) == PointTallies.key(plan, other.first())
        && one.position() == other.position()
        && one.step() == other.step()
        && one.isFresh() == other.isFresh();
  }

  /** Takes the groups to the end of the chain, or parks them on the way. */
  private void carry(Worker worker, int width, List<Group> groups) {
    Group head = groups.getFirst();
    int[] replicas = IntStream.range(head.first(), groups.getLast().end()).toArray();
    Batch batch = null;
    for (int position = head.position(); position < points.size(); position++) {
      Compiled compiled = compile(position, plan.graphOf(head.first()));
      Network network = compiled.network();
      if (batch == null) {
        batch = worker.batch(compiled, key(position), width);
        batch.start(replicas, position * schedule.end + head.step());
      } else {
        batch.use(compiled.program(), key(position));
      }
      Tally tally = tally(position, head.first(), network);
      Measurement measurement = new Measurement(compiled, batch, tally, groups);
      if (position == head.position() && !head.isFresh()) {
        measurement.restore();
      } else {
        if (position > 0 && layout.cutsBacklog()) {
          StartingQueues.cutBacklog(network, batch, replicas.length);
        }
        int[] start = position == 0 ? layout.steady.start().on(network) : null;
        StartingQueues.put(start, network, key(position), batch, replicas);
        measurement.begin();
      }
      if (!measurement.run(worker, steps -> advanced((double) steps / weight()))) {
        measurement.park(position).forEach(this::park);
        return;
      }
      finish(position, head.first(), replicas.length);
    }
  }

  private synchronized Tally tally(int position, int replica, Network network) {
    return tallies.get(position).of(replica, network);
  }

  /** Books replicas whose sums for that point are in its tally. */
  private synchronized void finish(int position, int first, int replicas) {
    tallies.get(position).finish(first, replicas);
    if (plan.precision().isPresent() && isFinished(position)) {
      DoubleStream errors = ensembles().stream().mapToDouble(Precision::error);
      setEnd(Precision.nextRound(plan, end(), errors.max().orElseThrow()));
    }
  }
}
