package gridlock.internal.kernels;

import gridlock.internal.kernels.exact.ExactProgram;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import gridlock.internal.kernels.synchronous.SynchronousProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Processes for the kernels' tests. */
public final class Cases {
  private Cases() {}

  /** A ring of like nodes. */
  public static Rates ring(int nodes, double p, double mu, int threshold, double eta) {
    List<TreeSet<Integer>> links = links(nodes);
    int[] thresholds = new int[nodes];
    Arrays.fill(thresholds, threshold);
    return rates(links, () -> 1, () -> p, () -> 1, () -> mu, () -> eta, thresholds, 1);
  }

  /** A ring with chords and a hub, whose nodes and edges all differ, with extremes among them. */
  public static Rates random(long seed, int nodes) {
    SplittableRandom random = new SplittableRandom(seed);
    List<TreeSet<Integer>> links = links(nodes);
    for (int k = 0; k < nodes; k++) {
      join(links, random.nextBoolean() ? 0 : random.nextInt(nodes), random.nextInt(nodes));
    }
    DoubleSupplier chance = () -> random.nextInt(3) == 0 ? random.nextInt(2) : random.nextDouble();
    int[] thresholds =
        random
            .ints(nodes, 0, 20)
            .map(k -> k == 0 ? Integer.MAX_VALUE : k == 1 ? 69_990 : k / 2)
            .toArray();
    int servers = new int[] {1, 1, 3, 1000}[random.nextInt(4)];
    return rates(
        links,
        () -> 0.1 + random.nextDouble(),
        chance,
        () -> (0.2 + 0.8 * random.nextDouble()) / servers,
        chance,
        chance,
        thresholds,
        servers);
  }

  public static List<Program> programs(Rates rates, double dt) {
    return List.of(
        new PairwiseProgram(rates, dt),
        new SynchronousProgram(rates, dt),
        new ExactProgram(rates, dt),
        new SharedClockProgram(rates, dt));
  }

  public static LaneBatch started(Backend backend, Program program, long seed) {
    LaneBatch batch = (LaneBatch) backend.open(program, backend.width(program, 64));
    batch.use(program, new RandomKey(seed, 0));
    batch.start(IntStream.range(0, batch.width()).toArray(), 0);
    return batch;
  }

  private static List<TreeSet<Integer>> links(int nodes) {
    List<TreeSet<Integer>> links = Stream.generate(TreeSet<Integer>::new).limit(nodes).toList();
    IntStream.range(0, nodes).forEach(node -> join(links, node, (node + 1) % nodes));
    return links;
  }

  private static void join(List<TreeSet<Integer>> links, int a, int b) {
    if (a != b) {
      links.get(a).add(b);
      links.get(b).add(a);
    }
  }

  private static Rates rates(
      List<TreeSet<Integer>> links,
      DoubleSupplier weight,
      DoubleSupplier p,
      DoubleSupplier r,
      DoubleSupplier mu,
      DoubleSupplier eta,
      int[] thresholds,
      int servers) {
    int[] first = new int[links.size() + 1];
    IntStream.range(0, links.size())
        .forEach(node -> first[node + 1] = first[node] + links.get(node).size());
    int[] neighbour = links.stream().flatMap(Set::stream).mapToInt(Integer::intValue).toArray();
    double[] routing = DoubleStream.generate(weight).limit(neighbour.length).toArray();
    for (int node = 0; node < links.size(); node++) {
      double total = Arrays.stream(routing, first[node], first[node + 1]).sum();
      IntStream.range(first[node], first[node + 1]).forEach(arc -> routing[arc] /= total);
    }
    Function<DoubleSupplier, double[]> each =
        value -> DoubleStream.generate(value).limit(links.size()).toArray();
    return new Rates(
        first,
        neighbour,
        routing,
        each.apply(p),
        each.apply(r),
        each.apply(mu),
        each.apply(eta),
        thresholds,
        servers);
  }
}
