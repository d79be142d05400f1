package gridlock.internal.steady;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.OldFormats;
import gridlock.internal.work.Plan;
import gridlock.model.Network;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tallies of one point, by graph. Its chain's lock guards it. */
final class PointTallies {
  /**
   * The key of a last group that is not full. Its sums are kept apart, so that an extension can
   * drop them and run the whole group.
   */
  private static final int PARTIAL = -1;

  private final Plan plan;
  private final Schedule schedule;
  private final SortedMap<Integer, Tally> tallies = new TreeMap<>();
  private int done;

  PointTallies(Plan plan, Schedule schedule) {
    this.plan = plan;
    this.schedule = schedule;
  }

  /** Equal for replicas that add to the same tally. */
  static int key(Plan plan, int replica) {
    return plan.graphs() == 1 && replica >= plan.replicas() - plan.replicas() % plan.groupSize()
        ? PARTIAL
        : plan.graphOf(replica);
  }

  /** How many replicas have finished the point. */
  int done() {
    return done;
  }

  /** The tally that the replica adds to. */
  Tally of(int replica, Network network) {
    return tallies.computeIfAbsent(
        key(plan, replica), key -> Tally.of(network, hasNodes(key), plan, schedule));
  }

  /** Books replicas whose sums are in their tally. */
  void finish(int first, int replicas) {
    done += replicas;
    condense(plan.graphOf(first));
  }

  void dropPartialGroup() {
    Tally partial = tallies.remove(PARTIAL);
    done -= partial == null ? 0 : partial.replicas();
  }

  Ensemble ensemble() {
    List<Tally> all = List.copyOf(tallies.values());
    boolean parts = plan.graphs() == 1 && all.size() > 1;
    return new Ensemble(parts ? List.of(Tally.sum(all, plan)) : all, plan.graphs() > 1, schedule);
  }

  void write(Encoder out) {
    out.put(done);
    out.putMap(tallies, tally -> tally.write(out));
  }

  void merge(Decoder in) {
    done += in.getInt();
    boolean detailed = OldFormats.hasDetailedSums(in.header().settings());
    for (int left = in.getInt(); left > 0; left--) {
      int key = in.getInt();
      tallies.put(key, Tally.merge(tallies.get(key), in, plan, schedule, hasNodes(key), detailed));
      condense(key);
    }
  }

  /** Once a later graph has all its replicas, only the findings about its nodes are kept. */
  private void condense(int graph) {
    Tally tally = tallies.get(graph);
    if (graph > 0 && tally != null) {
      synchronized (tally) {
        if (tally.hasNodes() && tally.replicas() == plan.firstOn(graph + 1) - plan.firstOn(graph)) {
          tally.condense();
        }
      }
    }
  }

  private boolean hasNodes(int key) {
    return OldFormats.hasDetailedSums(plan.stored()) || (key == 0 && schedule.moments.length > 0);
  }
}
