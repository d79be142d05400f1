package gridlock.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.BadInputException;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @Test
  void theLatticeIsPeriodic() {
    Graph graph = GraphSource.parse("lattice:L=5").draw(0, 0);
    assertThat(IntStream.range(0, 4).map(k -> graph.neighbour(0, k))).containsExactly(1, 4, 5, 20);
    assertThat(graph.edges()).isEqualTo(50);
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
        "ring:n=4|neither a file nor a generator",
        "regular:n=8,k=3,q=1|unknown key q"
      })
  void impossibleGraphsAreRefused(String specification, String cause) {
    assertThatThrownBy(() -> GraphSource.parse(specification).draw(1, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
