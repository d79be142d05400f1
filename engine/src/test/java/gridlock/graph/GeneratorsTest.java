package gridlock.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.BadInputException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorsTest {
  @Property(seed = "1", tries = 100)
  void regularGraphsAreSimpleAndRegular(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 60) int nodes,
      @ForAll @IntRange(min = 1, max = 59) int wanted) {
    int degree = 1 + (wanted - 1) % (nodes - 1);
    Assume.that(nodes * degree % 2 == 0);
    Graph graph = GraphSource.regular(nodes, degree).draw(seed, 0);
    assertThat(graph.cleanup().phrases()).isEmpty();
    assertThat(IntStream.range(0, graph.nodes()).map(graph::degree))
        .hasSize(nodes)
        .containsOnly(degree);
  }

  @Test
  void scaleFreeDegreesFollowTheirLaw() {
    int nodes = 50_000;
    Graph graph = GraphSource.scaleFree(nodes, 2.5, 2, 200).draw(1, 0);
    assertThat(graph.cleanup().phrases()).isEmpty();
    double norm = IntStream.rangeClosed(2, 200).mapToDouble(k -> Math.pow(k, -2.5)).sum();
    for (int least : new int[] {3, 5, 20, 100}) {
      double expected =
          nodes
              * IntStream.rangeClosed(least, 200).mapToDouble(k -> Math.pow(k, -2.5)).sum()
              / norm;
      assertThat(
              (double)
                  IntStream.range(0, nodes).filter(node -> graph.degree(node) >= least).count())
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  @Test
  void erdosRenyiGraphsHaveTheirEdgesAndLoseTheirIsolatedNodes() {
    Graph graph = GraphSource.erdosRenyi(40_000, 3).draw(1, 0);
    assertThat((double) graph.edges()).isCloseTo(60_000, within(4 * Math.sqrt(60_000)));
    double isolated = 40_000 * Math.exp(-3);
    // An edge fewer isolates up to two nodes, which at most doubles a Poisson count's variance.
    assertThat((double) graph.cleanup().isolatedNodes())
        .isCloseTo(isolated, within(4 * Math.sqrt(2 * isolated)));
    assertThat(graph.nodes() + graph.cleanup().isolatedNodes()).isEqualTo(40_000);
  }

  /**
   * P(K ≥ k) = m(m + 1) / (k(k + 1)) (Dorogovtsev, Mendes and Samukhin 2000). Counts vary less than
   * Poisson ones here, since the sum of the degrees is fixed.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void barabasiAlbertDegreesFollowTheirLaw(int links) {
    int nodes = 50_000;
    Graph graph = GraphSource.parse("barabasi-albert:n=50000,seed=1,m=" + links).draw(0, 0);
    assertThat(graph.remarks()).isEmpty();
    assertThat(graph.edges()).isEqualTo(links * nodes - links * (links + 1) / 2);
    for (int least : new int[] {links + 1, 6, 12, 30}) {
      double expected = nodes * links * (links + 1.0) / (least * (least + 1));
      assertThat((double) count(graph, degree -> degree >= least))
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  /**
   * A node keeps 2 edges, 2 more unless they move, and gains a Poisson number (Barrat and Weigt).
   */
  @Test
  void wattsStrogatzDegreesFollowTheirLaw() {
    int nodes = 50_000;
    double beta = 0.3;
    Graph graph = GraphSource.parse("watts-strogatz:n=50000,k=4,beta=0.3,seed=1").draw(0, 0);
    BinomialDistribution kept = BinomialDistribution.of(2, 1 - beta);
    PoissonDistribution gained = PoissonDistribution.of(2 * beta);
    for (int k : new int[] {2, 3, 4, 5, 6, 7}) {
      double expected =
          nodes
              * IntStream.rangeClosed(0, 2)
                  .mapToDouble(n -> kept.probability(n) * gained.probability(k - 2 - n))
                  .sum();
      assertThat((double) count(graph, degree -> degree == k))
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  /** A ring with k = 6 has 3 triangles to a node, and each survives with probability (1 - β)³. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.5})
  void wattsStrogatzClusteringFallsAsItShould(double beta) {
    int nodes = 20_000;
    Graph graph = GraphSource.wattsStrogatz(nodes, 6, beta).draw(1, 0);
    long corners = 0;
    for (int node = 0; node < nodes; node++) {
      int[] around = neighbours(graph, node);
      for (int other : around) {
        corners +=
            IntStream.of(neighbours(graph, other))
                .filter(third -> Arrays.binarySearch(around, third) >= 0)
                .count();
      }
    }
    double survives = Math.pow(1 - beta, 3);
    // A triangle shares an edge with at most 6 others, which bounds the variance.
    double variance = 7 * 3 * nodes * survives * (1 - survives);
    assertThat(corners / 6.0).isCloseTo(3 * nodes * survives, within(4 * Math.sqrt(variance)));
  }

  @Property(seed = "2", tries = 100)
  void grownAndRewiredGraphsAreSimpleHoweverDense(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 30) int nodes,
      @ForAll @IntRange(max = 100) int wanted) {
    int half = 1 + wanted % ((nodes - 1) / 2);
    Graph rewired = GraphSource.wattsStrogatz(nodes, 2 * half, 1).draw(seed, 0);
    assertThat(rewired.cleanup().phrases()).isEmpty();
    assertThat(rewired.edges()).isEqualTo(nodes * half);
    assertThat(GraphSource.barabasiAlbert(nodes, 1 + wanted % (nodes - 1)).draw(seed, 0).remarks())
        .isEmpty();
  }

  @Test
  void theLatticeIsPeriodic() {
    Graph graph = GraphSource.parse("lattice:L=5").draw(0, 0);
    assertThat(IntStream.range(0, 4).map(k -> graph.neighbour(0, k))).containsExactly(1, 4, 5, 20);
    assertThat(graph.edges()).isEqualTo(50);
    assertThat(graph.position(7)).contains(new Position(2, 1));
    assertThat(graph.hasLabels()).isFalse();
  }

  @Test
  void aSeedAndAnIndexFixTheDraw() {
    GraphSource source = GraphSource.parse("regular:n=50,k=3");
    assertThat(Graphs.edges(source.draw(5, 2)))
        .isEqualTo(Graphs.edges(source.draw(5, 2)))
        .isNotEqualTo(Graphs.edges(source.draw(5, 3)))
        .isNotEqualTo(Graphs.edges(source.draw(6, 2)));
    assertThat(Graphs.edges(GraphSource.parse("regular:n=50,k=3,seed=5").draw(99, 2)))
        .isEqualTo(Graphs.edges(source.draw(5, 2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "regular:n=5,k=3|even",
        "regular:n=5,k=5|k must be",
        "lattice:L=2|L must be",
        "lattice:L=1e6|memory",
        "lattice:n=5|L is missing",
        "scale-free:n=10,kmax=20|kmax",
        "erdos-renyi:n=10,z=NaN|z must be",
        "barabasi-albert:n=5,m=5|m must be",
        "watts-strogatz:n=10,k=3,beta=0.1|k must be even",
        "watts-strogatz:n=10,k=4,beta=2|beta must be",
        "ring:n=4|neither a file nor a generator",
        "regular:n=8,k=3,q=1|unknown key q"
      })
  void impossibleGraphsAreRefused(String specification, String cause) {
    assertThatThrownBy(() -> GraphSource.parse(specification).draw(1, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private static long count(Graph graph, IntPredicate degrees) {
    return IntStream.range(0, graph.nodes()).map(graph::degree).filter(degrees).count();
  }

  private static int[] neighbours(Graph graph, int node) {
    return IntStream.range(0, graph.degree(node)).map(k -> graph.neighbour(node, k)).toArray();
  }
}
