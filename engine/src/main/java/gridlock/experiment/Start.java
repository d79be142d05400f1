package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.internal.Digest;
import gridlock.internal.Require;
import gridlock.internal.formats.TextFile;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.store.Settings;
import gridlock.model.Network;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The queues with which every replica of a run or sweep begins. Immutable. */
public final class Start {

  private final StartingQueues.Rule rule;

  private Start(StartingQueues.Rule rule) {
    this.rule = rule;
  }

  /** Empty queues; in the conserved model, particles on random nodes. */
  public static Start free() {
    return new Start(StartingQueues.Rule.FREE);
  }

  /** Every queue a few particles above its threshold. */
  public static Start jammed() {
    return new Start(new StartingQueues.Rule("jammed", false, StartingQueues::jammed));
  }

  /** Queues by the name of their node. The other nodes are empty. */
  public static Start of(Map<String, Integer> queues) {
    queues.forEach(
        (node, queue) -> Require.atLeast("--start: the queue of node " + node, queue, 0));
    Map<String, Integer> copy = new LinkedHashMap<>(queues);
    return named(
        copy,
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
    QueueFile file = TextFile.read(path, null, QueueFile::new);
    return named(file.queues, network -> queuesOn(network, file.on(network.graph()::sourceHas)));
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

  /** A checkpoint knows the queues again by their digest, whatever their order. */
  private static Start named(
      Map<String, Integer> queues, Function<Network, int @Nullable []> rule) {
    long sum = 0;
    for (Map.Entry<String, Integer> entry : queues.entrySet()) {
      sum += Digest.add(Digest.add(0, entry.getKey().hashCode()), entry.getValue());
    }
    String name = Settings.FINGERPRINT + " " + Long.toHexString(sum);
    return new Start(new StartingQueues.Rule(name, true, rule));
  }
}
