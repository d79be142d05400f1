package gridlock.internal.work;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Replicas that take turns in the lanes of one clock, in order, each until it reaches a goal. Who
 * runs beside whom thus follows from the settings alone. Without a shared clock it is a single
 * replica.
 */
public final class ReplicaGroup {
  /** The first replica, whose number is also the clock's. */
  public final int first;

  final int end;

  /** The replicas that are under way while no batch holds the group, by lane. */
  final SortedMap<Integer, SavedReplica> parked = new TreeMap<>();

  int next;
  long clockStep;

  public ReplicaGroup(int first, int end, long clockStep) {
    this.first = first;
    this.end = end;
    this.clockStep = clockStep;
    next = first;
  }

  /** The steps that the parked replicas have taken together. */
  public double parkedSteps() {
    return parked.values().stream().mapToDouble(saved -> (double) saved.step()).sum();
  }

  public static ReplicaGroup read(Decoder in, boolean sharedClock) {
    if (!sharedClock) {
      SavedReplica saved = SavedReplica.read(in);
      ReplicaGroup single = new ReplicaGroup(saved.replica(), saved.replica() + 1, 0);
      single.next++;
      single.parked.put(0, saved);
      return single;
    }
    ReplicaGroup group = new ReplicaGroup(in.getInt(), in.getInt(), in.get());
    group.next = in.getInt();
    for (int left = in.getInt(); left > 0; left--) {
      group.parked.put(in.getInt(), SavedReplica.read(in));
    }
    return group;
  }

  public void write(Encoder out, boolean sharedClock) {
    if (!sharedClock) {
      parked.values().forEach(saved -> saved.write(out));
      return;
    }
    LongStream.of(first, end, clockStep, next).forEach(out::put);
    out.putAll(
        parked.entrySet(),
        entry -> {
          out.put(entry.getKey());
          entry.getValue().write(out);
        });
  }
}
