package gridlock.internal.critical;

import gridlock.experiment.Estimate;
import gridlock.internal.tally.Grouping;
import gridlock.internal.work.Plan;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What the searches for one critical point found, by their first replicas.
 *
 * @param late at the whole waiting time
 * @param early at a quarter of it
 */
record Transition(
    Plan plan, SortedMap<Integer, Search.Finding> late, SortedMap<Integer, Search.Finding> early) {

  /** Whether most searches saw the growth pass through 0. */
  boolean isContinuous() {
    return 2 * late.values().stream().filter(Search.Finding::continuous).count() > late.size();
  }

  Estimate atTime() {
    return mean(late.keySet(), replica -> p(late, replica));
  }

  Estimate atQuarterTime() {
    return mean(early.keySet(), replica -> p(early, replica));
  }

  /** The change from a quarter of the time to all of it. Pairs cancel the spread of the graphs. */
  Estimate shift() {
    return mean(late.keySet(), replica -> p(late, replica) - p(early, replica));
  }

  /**
   * For an endless wait. A bias that falls as the root of the time equals the shift, so the error
   * takes in a shift that stands out from its noise.
   */
  Estimate limit() {
    Estimate value = atTime();
    Estimate shift = shift();
    return Math.abs(shift.mean()) > 2 * shift.stderr()
        ? new Estimate(value.mean(), Math.hypot(value.stderr(), shift.mean()))
        : value;
  }

  double p(int replica) {
    return p(late, replica);
  }

  private static double p(Map<Integer, Search.Finding> findings, int replica) {
    Search.Finding finding = findings.get(replica);
    return finding == null ? Double.NaN : finding.p();
  }

  /** The independent units are the graphs where several are drawn, and else the searches. */
  private Estimate mean(Collection<Integer> replicas, ToDoubleFunction<Integer> value) {
    Function<Integer, Integer> unitOf =
        replica -> plan.graphs() > 1 ? plan.graphOf(replica) : replica;
    Collection<Double> units =
        replicas.stream()
            .collect(Collectors.groupingBy(unitOf, TreeMap::new, Collectors.averagingDouble(value)))
            .values();
    return Grouping.ofIndependent(units.stream().mapToDouble(unit -> unit).toArray());
  }
}
