package gridlock.theory;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.internal.kernels.QueueBins;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Collects a prediction node by node, and averages it. */
final class PredictionBuilder {
  final SortedMap<String, Double> figures = new TreeMap<>();
  final List<Integer> firstToSaturate = new ArrayList<>();
  final List<String> remarks = new ArrayList<>();

  /** Summed over the nodes, by {@link QueueBins}. */
  final double[] bins = new double[QueueBins.COUNT];

  /** Accepted hops in a unit of time, over all nodes. */
  double hops;

  private final Network network;
  private final RunResult.Queues[] nodes;

  PredictionBuilder(Network network) {
    this.network = network;
    nodes = new RunResult.Queues[network.graph().nodes()];
  }

  static RunResult.Queues queues(
      double mean, double variance, double empty, double full, double growth) {
    return new RunResult.Queues(
        new Estimate(mean, 0), variance, empty, full, new Estimate(growth, 0));
  }

  /** A queue whose length the theory does not give, as it grows or hovers at a large threshold. */
  static RunResult.Queues neverEmpty(double full, double growth) {
    return queues(Double.NaN, Double.NaN, 0, full, growth);
  }

  void set(int node, RunResult.Queues queues) {
    nodes[node] = queues;
  }

  Prediction build(String theory) {
    List<RunResult.Queues> all = List.of(nodes);
    SortedMap<Integer, List<RunResult.Queues>> classes = new TreeMap<>();
    for (int node = 0; node < nodes.length; node++) {
      int degree = network.graph().degree(node);
      classes.computeIfAbsent(degree, _ -> new ArrayList<>()).add(nodes[node]);
    }
    List<RunResult.DegreeClass> degrees = new ArrayList<>();
    classes.forEach(
        (degree, members) ->
            degrees.add(new RunResult.DegreeClass(degree, members.size(), pooled(members))));
    RunResult.Queues whole = pooled(all);
    int used = QueueBins.COUNT;
    while (used > 0 && bins[used - 1] < 1e-12 * nodes.length) {
      used--;
    }
    List<RunResult.Bin> queues = IntStream.range(0, used).mapToObj(this::bin).toList();
    return new Prediction(
        theory,
        whole.growth().mean() == 0 ? 0 : whole.growth().mean() / network.meanP(),
        whole.length().mean(),
        whole.empty(),
        whole.full(),
        hops / nodes.length,
        mean(all, one -> one.growth().mean() > 0 ? 1 : 0),
        all,
        List.copyOf(degrees),
        queues,
        Collections.unmodifiableSortedMap(figures),
        List.copyOf(firstToSaturate),
        List.copyOf(remarks));
  }

  private RunResult.Bin bin(int bin) {
    int longest = (int) (QueueBins.shortest(bin + 1) - 1);
    Estimate probability = new Estimate(bins[bin] / nodes.length, 0);
    return new RunResult.Bin((int) QueueBins.shortest(bin), longest, probability);
  }

  private static RunResult.Queues pooled(List<RunResult.Queues> members) {
    double length = mean(members, one -> one.length().mean());
    return queues(
        length,
        mean(members, one -> one.variance() + Math.pow(one.length().mean() - length, 2)),
        mean(members, RunResult.Queues::empty),
        mean(members, RunResult.Queues::full),
        mean(members, one -> one.growth().mean()));
  }

  private static double mean(
      List<RunResult.Queues> members, ToDoubleFunction<RunResult.Queues> value) {
    return members.stream().mapToDouble(value).average().orElseThrow();
  }
}
