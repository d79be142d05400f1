package gridlock.internal.steady;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Runner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points that follow one another in the same replicas, and how far those replicas are. */
final class Chain {
  /** Replicas of one graph at one step of one point. Fresh ones have no state. */
  record Group(int position, List<Runner> runners) {}

  final List<Point> points;

  /** The first point's number in the whole sweep, which is its leg of the random stream. */
  final int firstLeg;

  private final Plan plan;
  private final Schedule schedule;

  /** By point and graph. */
  private final List<SortedMap<Integer, Tally>> tallies = new ArrayList<>();

  /** How many replicas have finished each point. */
  private final long[] done;

  private final Deque<Group> parked = new ArrayDeque<>();
  private int next;
  private int roundEnd;

  Chain(Plan plan, Schedule schedule, List<Point> points, int firstLeg) {
    this.plan = plan;
    this.schedule = schedule;
    this.points = points;
    this.firstLeg = firstLeg;
    points.forEach(_ -> tallies.add(new TreeMap<>()));
    done = new long[points.size()];
    next = plan.start();
    roundEnd = Precision.firstRound(plan);
  }

  /** At most that many replicas to work on. */
  synchronized @Nullable Group take(int width) {
    Group group = parked.poll();
    if (group != null) {
      List<Runner> runners = group.runners();
      if (runners.size() > width) {
        parked.push(new Group(group.position(), runners.subList(width, runners.size())));
      }
      return new Group(group.position(), runners.subList(0, Math.min(width, runners.size())));
    }
    if (next == roundEnd) {
      return null;
    }
    int from = next;
    next = plan.batchEnd(from, width, roundEnd);
    return new Group(
        0, IntStream.range(from, next).mapToObj(replica -> Runner.empty(replica, 0)).toList());
  }

  synchronized void park(Group group) {
    parked.add(group);
  }

  synchronized Tally tally(int position, int graph, Supplier<Tally> fresh) {
    return tallies.get(position).computeIfAbsent(graph, _ -> fresh.get());
  }

  /** Books replicas whose sums for that point are in its tally. */
  synchronized void finish(int position, int replicas) {
    done[position] += replicas;
    if (plan.precision().isPresent() && isFinished()) {
      double worst =
          IntStream.range(0, points.size())
              .mapToDouble(k -> Precision.error(ensemble(k)))
              .max()
              .orElseThrow();
      roundEnd = Precision.nextRound(plan, roundEnd, worst);
    }
  }

  synchronized boolean isFinished() {
    return done[done.length - 1] == roundEnd - plan.start();
  }

  /** Whether the point will get no more replicas. */
  synchronized boolean isFinished(int position) {
    return plan.precision().isPresent() ? isFinished() : done[position] == roundEnd - plan.start();
  }

  synchronized Ensemble ensemble(int position) {
    return new Ensemble(List.copyOf(tallies.get(position).values()), plan.graphs() > 1, schedule);
  }

  /** The steps of all replicas together, as far as they are planned. */
  synchronized double plannedSteps() {
    return (double) (roundEnd - plan.start()) * points.size() * (double) schedule.end;
  }

  /** The steps taken, if no worker holds a replica. */
  synchronized double takenSteps() {
    return (double) Arrays.stream(done).sum() * (double) schedule.end
        + parked.stream()
            .flatMap(group -> group.runners().stream())
            .mapToDouble(runner -> (double) runner.step())
            .sum();
  }

  synchronized void write(Encoder out) {
    out.put(next);
    out.put(roundEnd);
    out.putAll(
        parked,
        group -> {
          out.put(group.position());
          out.putAll(group.runners(), runner -> runner.write(out));
        });
    for (int position = 0; position < done.length; position++) {
      out.put(done[position]);
      out.putAll(
          tallies.get(position).entrySet(),
          entry -> {
            out.put(entry.getKey());
            entry.getValue().write(out);
          });
    }
  }

  synchronized void merge(Decoder in) {
    next = in.getInt();
    roundEnd = in.getInt();
    parked.addAll(in.getAll(() -> new Group(in.getInt(), in.getAll(() -> Runner.read(in)))));
    for (int position = 0; position < done.length; position++) {
      done[position] += in.get();
      for (int left = in.getInt(); left > 0; left--) {
        int graph = in.getInt();
        Tally shape = Tally.readShape(in);
        tally(position, graph, () -> shape).merge(in);
      }
    }
  }
}
