package gridlock.internal.steady;

import gridlock.graph.GraphSource;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.Header;
import gridlock.internal.work.Plan;
import gridlock.internal.work.SavedReplica;
import gridlock.model.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points of a sweep that the same replicas pass through in turn (a hysteresis loop, or a single
 * point), with their tallies and the replicas still to run.
 */
final class Chain {
  /** Replicas of one graph at one step of one point. Fresh ones have no state. */
  record Slice(int position, List<SavedReplica> savedReplicas) {}

  private static final int PARTIAL = -1;

  final List<Point> points;

  /** The first point's number in the whole sweep, which is its substream of the random stream. */
  final int firstSubstream;

  final Schedule schedule;
  final GraphSource source;
  private final Plan plan;

  /**
   * The first replica of a last group that is not full; else the number of replicas. Its sums are
   * kept apart, so that an extension can drop them and run the whole group.
   */
  private final int partial;

  /** By point and graph, or {@link #PARTIAL}. */
  private final List<SortedMap<Integer, Tally>> tallies = new ArrayList<>();

  /** How many replicas have finished each point. */
  private final long[] done;

  private final Deque<Slice> parked = new ArrayDeque<>();
  private int next;
  private int roundEnd;

  Chain(Plan plan, Schedule schedule, GraphSource source, List<Point> points, int firstSubstream) {
    this.plan = plan;
    this.schedule = schedule;
    this.source = source;
    this.points = points;
    partial = partialOf(plan.replicas());
    this.firstSubstream = firstSubstream;
    points.forEach(_ -> tallies.add(new TreeMap<>()));
    done = new long[points.size()];
    next = plan.start();
    roundEnd = Precision.firstRound(plan);
  }

  /** The graph of the replicas that are next to run; -1 if none waits. */
  synchronized int waitingGraph() {
    Slice slice = parked.peek();
    return slice != null
        ? plan.graphOf(slice.savedReplicas().getFirst().replica())
        : next < roundEnd ? plan.graphOf(next) : -1;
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
    next = plan.batchEnd(from, width, from < partial ? Math.min(partial, roundEnd) : roundEnd);
    return new Slice(
        0,
        IntStream.range(from, next).mapToObj(replica -> SavedReplica.empty(replica, 0)).toList());
  }

  synchronized void park(Slice slice) {
    parked.add(slice);
  }

  /** The tally that a batch with that first replica adds to. */
  synchronized Tally tally(int position, int replica, Network network) {
    int graph = plan.graphOf(replica);

    return tallies
        .get(position)
        .computeIfAbsent(
            replica >= partial ? PARTIAL : graph, _ -> Tally.of(network, hasNodes(graph), plan));
  }

  /** Books replicas whose sums for that point are in its tally. */
  synchronized void finish(int position, int first, int replicas) {
    done[position] += replicas;
    condense(position, plan.graphOf(first));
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
    List<Tally> all = List.copyOf(tallies.get(position).values());
    boolean parts = plan.graphs() == 1 && all.size() > 1;
    return new Ensemble(parts ? List.of(Tally.sum(all, plan)) : all, plan.graphs() > 1, schedule);
  }

  /** Once a later graph has all its replicas, only the findings about its nodes are kept. */
  private void condense(int position, int graph) {
    Tally tally = tallies.get(position).get(graph);
    if (graph > 0 && tally != null) {
      synchronized (tally) {
        if (tally.hasNodes() && tally.replicas() == plan.firstOn(graph + 1) - plan.firstOn(graph)) {
          tally.condense(NodeFindings.of(tally, schedule));
        }
      }
    }
  }

  private boolean hasNodes(int graph) {
    return !plan.isLegacy() || (graph == 0 && schedule.moments.length > 0);
  }

  private int partialOf(int replicas) {
    return plan.graphs() > 1 ? replicas : replicas - replicas % plan.groupSize();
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
        Decoder sums =
            plan.isLegacy() && in.settings().containsKey(Header.ESTIMATORS)
                ? Tally.asLegacy(in, hasNodes(graph))
                : in;
        Tally shape = Tally.readShape(sums, plan);
        tallies.get(position).computeIfAbsent(graph, _ -> shape).merge(sums);
        condense(position, graph);
      }
    }
    if (plan.isExtension()) {
      next = partialOf(next);
      roundEnd = plan.end();
      Arrays.fill(done, next);
      tallies.forEach(byGraph -> byGraph.remove(PARTIAL));
    }
  }
}
