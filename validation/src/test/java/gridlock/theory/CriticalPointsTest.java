package gridlock.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CriticalPointsTest {
  @Test
  void aStarsLeavesCongestOnceItsSaturatedHubFillsThem(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("star.net"),
            "*Vertices 4\n1 \"Hub\"\n2 \"a\"\n3 \"b\"\n4 \"c\"\n*Edges\n1 2\n1 3\n1 4\n");
    Graph star = GraphSource.parse(file.toString()).draw(0, 0);
    CriticalPoints points = Theory.critical(star, Model.open(0, 0.4));
    assertThat(points.theory()).isEqualTo("jackson");
    // The hub: p + 0.6 (3 p + 0.6) = 1. A leaf: p + 0.6 / 3 = 1.
    assertThat(points.onset()).isCloseTo(0.64 / 2.8, within(1e-10)).isEqualTo(points.recovery());
    assertThat(points.nodes().getLast()).isCloseTo(0.8, withinPercentage(0.01));
    assertThat(points.ranks()).containsExactly(1, 2, 2, 2);
    assertThatThrownBy(() -> Theory.jackson(star, Model.open(0.5, 0.4)))
        .hasMessageContaining("saturating first: Hub");
  }

  @Test
  void aRegularGraphTakesTheEnsemble() {
    Model model = Model.open(0, 0.3).withEta(0.8).withRate(2).withThreshold(Integer.MAX_VALUE);
    CriticalPoints points = Theory.critical(GraphSource.regular(10, 3).draw(1, 0), model);
    assertThat(points.theory()).isEqualTo("ensemble");
    assertThat(points.onset()).isCloseTo(2 * 0.3, withinPercentage(0.01));
    assertThat(points.recovery()).isCloseTo(2 * 0.2 * 0.3, withinPercentage(0.01));
  }

  /** The margins are the documented ones: 4% for a node, and a few in 10,000 for the points. */
  @Property(tries = 25, seed = "1")
  void freshSolutionsChangePhaseAtThePoints(
      @ForAll @IntRange(max = 1000) int seed,
      @ForAll @DoubleRange(min = 0.1, max = 0.9) double mu,
      @ForAll @DoubleRange(max = 0.95) double eta,
      @ForAll @IntRange(max = 19) int node) {
    Graph graph = GraphSource.parse("barabasi-albert:n=20,m=2").draw(seed, 0);
    Model model = Model.open(0, mu).withEta(eta);
    CriticalPoints points = Theory.critical(graph, model);
    for (int side : new int[] {-1, 1}) {
      Model atNode = model.withP(points.nodes().get(node) * Math.pow(1.04, side));
      assertThat(free(graph).solve(atNode).nodes().get(node).growth().mean() > 0)
          .isEqualTo(side > 0);
      double near = 1 + 3e-4 * side;
      assertThat(free(graph).solve(model.withP(points.onset() * near)).rho() > 0)
          .isEqualTo(side > 0);
      Iterative jam = Iterative.fromJammed(graph, Iterative.DEFAULT_ITERATIONS);
      assertThat(jam.solve(model.withP(points.recovery() * near)).rho() > 0).isEqualTo(side > 0);
    }
  }

  @Property(tries = 100, seed = "1")
  void aRankCountsTheNodesThatCongestSooner(
      @ForAll @Size(min = 1, max = 12) List<@IntRange(min = 1, max = 6) Integer> tenths) {
    List<Double> ps =
        tenths.stream().map(p -> p == 6 ? Double.POSITIVE_INFINITY : p / 10.0).toList();
    assertThat(new CriticalPoints("any", 0, 0, ps).ranks())
        .isEqualTo(ps.stream().map(p -> 1 + (int) ps.stream().filter(q -> q < p).count()).toList());
  }

  private static Iterative free(Graph graph) {
    return Iterative.fromFree(graph, Iterative.DEFAULT_ITERATIONS);
  }
}
