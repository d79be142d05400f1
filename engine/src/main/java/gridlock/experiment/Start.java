package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.internal.Digest;
import gridlock.internal.Require;
import gridlock.internal.formats.TextFile;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.steady.SteadySettings;
import gridlock.internal.store.Header;
import gridlock.model.Network;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The queues with which every replica of a run or sweep begins. Immutable. */
public final class Start {
  private final String description;
  private final StartingQueues.Rule rule;
  private final boolean namesNodes;

  private Start(String description, boolean namesNodes, StartingQueues.Rule rule) {
    this.description = description;
    this.namesNodes = namesNodes;
    this.rule = rule;
  }

  /** Empty queues; in the conserved model, particles on random nodes. */
  public static Start free() {
    return new Start(SteadySettings.FREE, false, _ -> null);
  }

  /** Every queue a few particles above its threshold. */
  public static Start jammed() {
    return new Start("jammed", false, StartingQueues::jammed);
  }

  /** Queues by the name of their node. The other nodes are empty. */
  public static Start of(Map<String, Integer> queues) {
    queues.forEach(
        (node, queue) -> Require.atLeast("--start: the queue of node " + node, queue, 0));
    Map<String, Integer> copy = new LinkedHashMap<>(queues);
    return new Start(
        describe(copy),
        true,
        network -> {
          for (String node : copy.keySet()) {
            if (!network.graph().sourceHas(node)) {
              throw new BadInputException("--start: the graph has no node " + node);
            }
          }
          return queuesOn(network, copy);
        });
  }

  /** Reads a table with the columns node and queue. */
  public static Start read(Path path) {
    QueueFile file = TextFile.read(path, null, QueueFile::parse);
    return new Start(
        describe(file.queues()),
        true,
        network -> queuesOn(network, file.on(network.graph()::sourceHas)));
  }

  String description() {
    return description;
  }

  boolean namesNodes() {
    return namesNodes;
  }

  StartingQueues.Rule rule() {
    return rule;
  }

  private static int[] queuesOn(Network network, Map<String, Integer> queues) {
    int[] start = new int[network.graph().nodes()];
    Arrays.setAll(start, node -> queues.getOrDefault(network.graph().name(node), 0));
    StartingQueues.requireParticles(network, start);
    return start;
  }

  /** A digest of the queues, whatever their order, by which a checkpoint knows them again. */
  private static String describe(Map<String, Integer> queues) {
    long sum =
        queues.entrySet().stream()
            .mapToLong(
                entry -> Digest.add(Digest.add(0, entry.getKey().hashCode()), entry.getValue()))
            .sum();
    return Header.FINGERPRINT + " " + Long.toHexString(sum);
  }
}
