package gridlock.experiment;

import gridlock.model.Model;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Where one model congests and recovers. Each p is a mean over the nodes.
 *
 * @param onset the p at which the network congests from empty queues
 * @param recovery the p below which a jam of any depth clears
 * @param onsetTime the waiting time for which the onset holds; none if it does not depend on one
 * @param earlyOnset the onset for a quarter of the waiting time
 * @param searches the independent searches, whose spread gives the errors
 * @param warnings reasons to doubt the result
 * @param details its seed, step and scheme
 */
public record CriticalResult(
    Model model,
    Estimate onset,
    Estimate recovery,
    OptionalDouble onsetTime,
    Estimate earlyOnset,
    List<Search> searches,
    List<String> warnings,
    Details details) {

  /**
   * What one group of replicas found.
   *
   * @param replica the group's first
   * @param graph which draw of the graph it ran on
   */
  public record Search(int replica, int graph, double onset, double recovery) {}
}
