package gridlock.internal.steady;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Plan;
import gridlock.internal.work.SavedReplica;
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

/**
 * The points of a sweep that the same replicas pass through in turn (a hysteresis loop, or a single
 * point), with their tallies and the replicas still to run.
 */
final class Chain {
  /** Replicas of one graph at one step of one point. Fresh ones have no state. */
  record Slice(int position, List<SavedReplica> savedReplicas) {}

  final List<Point> points;

  /** The first point's number in the whole sweep, which is its substream of the random stream. */
  final int firstSubstream;

  private final Plan plan;
  private final Schedule schedule;

  /** By point and graph. */
  private final List<SortedMap<Integer, Tally>> tallies = new ArrayList<>();

  /** How many replicas have finished each point. */
  private final long[] done;

  private final Deque<Slice> parked = new ArrayDeque<>();
  private int next;
  private int roundEnd;

  Chain(Plan plan, Schedule schedule, List<Point> points, int firstSubstream) {
    this.plan = plan;
    this.schedule = schedule;
    this.points = points;
    this.firstSubstream = firstSubstream;
    points.forEach(_ -> tallies.add(new TreeMap<>()));
    done = new long[points.size()];
    next = plan.start();
    roundEnd = Precision.firstRound(plan);
  }

  /** At most that many replicas to work on. */
  synchronized @Nullable Slice take(int width) {
    Slice slice = parked.poll();
    if (slice != null) {
      List<SavedReplica> savedReplicas = slice.savedReplicas();
      if (savedReplicas.size() > width) {
        parked.push(
            new Slice(slice.position(), savedReplicas.subList(width, savedReplicas.size())));
      }
      return new Slice(
          slice.position(), savedReplicas.subList(0, Math.min(width, savedReplicas.size())));
    }
    if (next == roundEnd) {
      return null;
    }
    int from = next;
    next = plan.batchEnd(from, width, roundEnd);
    return new Slice(
        0,
        IntStream.range(from, next).mapToObj(replica -> SavedReplica.empty(replica, 0)).toList());
  }

  synchronized void park(Slice slice) {
    parked.add(slice);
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
            .flatMap(slice -> slice.savedReplicas().stream())
            .mapToDouble(saved -> (double) saved.step())
            .sum();
  }

  synchronized void write(Encoder out) {
    out.put(next);
    out.put(roundEnd);
    out.putAll(
        parked,
        slice -> {
          out.put(slice.position());
          out.putAll(slice.savedReplicas(), saved -> saved.write(out));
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
    parked.addAll(in.getAll(() -> new Slice(in.getInt(), in.getAll(() -> SavedReplica.read(in)))));
    for (int position = 0; position < done.length; position++) {
      done[position] += in.get();
      for (int left = in.getInt(); left > 0; left--) {
        int graph = in.getInt();
        Tally shape = Tally.readShape(in, plan.groupSize());
        tally(position, graph, () -> shape).merge(in);
      }
    }
  }
}
