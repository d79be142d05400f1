package gridlock.internal.start;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The queues with which replicas begin a point. */
public final class StartingQueues {
  /**
   * A jammed queue stands this far above its threshold: enough to stay full if it grows, and to
   * drain soon if it does not.
   */
  private static final int MARGIN = 5;

  /** A queue this far above its servers keeps them busy nearly all the time. */
  private static final int ABOVE_SERVERS = 15;

  /**
   * A way to start.
   *
   * @param name as checkpoints store it
   * @param namesNodes whether it fits only the graph that has those nodes
   * @param queues gives a network's first queues; null for the model's own start
   */
  public record Rule(String name, boolean namesNodes, Function<Network, int @Nullable []> queues) {
    /** The model's own start. */
    public static final Rule FREE = new Rule("free", false, _ -> null);

    public boolean isFree() {
      return equals(FREE);
    }

    public int @Nullable [] on(Network network) {
      return queues.apply(network);
    }
  }

  private StartingQueues() {}

  /** Every queue just above its threshold. */
  public static int[] jammed(Network network) {
    if (network.model().isConserved()) {
      throw new BadInputException(
          "--start jammed would add particles, which --density conserves; give a file of queues");
    }
    int[] queues = new int[network.graph().nodes()];
    for (int node = 0; node < queues.length; node++) {
      if (network.threshold(node) > Integer.MAX_VALUE / 2) {
        throw new BadInputException("--start jammed needs a --threshold that queues can reach");
      }
      queues[node] = longQueue(network, node, true);
    }
    return queues;
  }

  /** In a conserved model, the queues must hold each component's particles. */
  public static void requireParticles(Network network, int[] start) {
    Graph graph = network.graph();
    long[] given = new long[graph.components()];
    for (int node = 0; node < start.length; node++) {
      given[graph.component(node)] += start[node];
    }
    for (int component = 0; component < given.length; component++) {
      if (network.model().isConserved() && given[component] != network.particles(component)) {
        String where = given.length > 1 ? " in component " + component : "";
        String density = Require.show(network.model().density().orElseThrow());
        throw new BadInputException(
            "the start has %s particles%s, but --density %s means %s"
                .formatted(given[component], where, density, network.particles(component)));
      }
    }
  }

  /** Gives the first lanes those queues, or with none the model's own start. */
  public static void put(
      int @Nullable [] start, Network network, RandomKey key, Batch batch, int[] replicas) {
    if (start == null) {
      Placement.adjust(network, key, batch, replicas);
    } else {
      batch.setQueues(0, replicas.length, start);
    }
  }

  /**
   * Keeps which nodes are jammed, and drops the backlog that they have piled up. A queue's length
   * past its threshold and its servers changes no rate, and would only take long to drain.
   */
  public static void cutBacklog(Network network, Batch batch, int lanes) {
    int[] whenFull = new int[network.graph().nodes()];
    Arrays.setAll(whenFull, node -> longQueue(network, node, network.eta(node) > 0));
    batch.limitQueues(lanes, whenFull, network.model().servers() + ABOVE_SERVERS);
  }

  /** A length at which the node is nearly always busy, and if it rejects, nearly always full. */
  public static int longQueue(Network network, int node, boolean rejects) {
    int servers = network.model().servers();
    long full = (long) Math.max(network.threshold(node), servers) + MARGIN;
    return rejects ? (int) Math.min(Integer.MAX_VALUE, full) : servers + ABOVE_SERVERS;
  }
}
