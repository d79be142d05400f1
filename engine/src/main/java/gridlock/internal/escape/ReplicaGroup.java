package gridlock.internal.escape;

import gridlock.internal.job.Task;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.OldFormats;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Replicas that take turns in the lanes of one clock, in order, each until it reaches a goal. Who
 * runs beside whom thus follows from the settings alone. Without a shared clock it is a single
 * replica.
 */
final class ReplicaGroup implements Task {
  /** The replicas that are under way while no batch holds the group, by lane. */
  final SortedMap<Integer, SavedReplica> parked = new TreeMap<>();

  int next;
  long clockStep;
  private final int first;
  private final int end;

  ReplicaGroup(int first, int end, long clockStep) {
    this.first = first;
    this.end = end;
    this.clockStep = clockStep;
    next = first;
  }

  /** The first replica, whose number is also the clock's. */
  @Override
  public int first() {
    return first;
  }

  @Override
  public int end() {
    return end;
  }

  /** The steps that the parked replicas have taken together. */
  double parkedSteps() {
    return parked.values().stream().mapToDouble(saved -> (double) saved.step()).sum();
  }

  static ReplicaGroup read(Decoder stored) {
    Decoder in = OldFormats.escapeGroup(stored);
    ReplicaGroup group = new ReplicaGroup(in.getInt(), in.getInt(), in.get());
    group.next = in.getInt();
    in.getMap(group.parked, () -> SavedReplica.read(in));
    return group;
  }

  void write(Encoder out) {
    out.putEach(first, end, clockStep, next);
    out.putMap(parked, saved -> saved.write(out));
  }
}
