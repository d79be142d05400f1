package gridlock.internal.kernels.device;

import java.util.BitSet;

/** The host's copy of a batch's queues, fetched and sent by work-group and only when it is used. */
final class DeviceQueues {
  /** Past this many groups, one transfer of all is cheaper than one for each. */
  private static final int SINGLE_FETCHES = 4;

  private final DeviceSession session;
  private final DeviceLayout layout;
  private final int nodes;
  private final int groupSize;

  /** The groups whose copy is up to date, and those of them that the device lacks. */
  private final BitSet current = new BitSet();

  private final BitSet changed = new BitSet();

  DeviceQueues(DeviceSession session, int nodes) {
    this.session = session;
    this.nodes = nodes;
    layout = session.layout;
    groupSize = nodes * layout.copies() * layout.lanes();
  }

  int get(int node, int lane) {
    fetch(lane / layout.lanes());
    return session.queues[layout.place(nodes, node, lane)];
  }

  void set(int node, int lane, int length) {
    fetch(lane / layout.lanes());
    changed.set(lane / layout.lanes());
    session.queues[layout.place(nodes, node, lane)] = length;
  }

  void sendChanges() {
    for (int from = changed.nextSetBit(0); from >= 0; from = changed.nextSetBit(from)) {
      int to = changed.previousSetBit(current.nextClearBit(from)) + 1;
      session.sendQueues(from * groupSize, to * groupSize);
      changed.clear(from, to);
    }
  }

  /** The device has moved on. */
  void outdate() {
    current.clear();
  }

  private void fetch(int group) {
    if (current.get(group)) {
      return;
    }
    if (current.cardinality() < SINGLE_FETCHES && layout.groups() > SINGLE_FETCHES) {
      session.fetchGroup(group * groupSize, (group + 1) * groupSize);
      current.set(group);
    } else {
      sendChanges();
      session.fetchQueues();
      current.set(0, layout.groups());
    }
  }
}
