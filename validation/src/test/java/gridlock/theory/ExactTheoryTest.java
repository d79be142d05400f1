package gridlock.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ExactTheoryTest {
  @Property(seed = "1", tries = 200)
  void aQueuesLawIsItsSum(
      @ForAll @DoubleRange(min = 0.01, max = 3) double below,
      @ForAll @DoubleRange(max = 0.9) double above,
      @ForAll @IntRange(min = 1, max = 30) int threshold,
      @ForAll @IntRange(min = 1, max = 5) int servers) {
    double[] weights = new double[800];
    weights[0] = 1;
    for (int n = 1; n < weights.length; n++) {
      weights[n] =
          weights[n - 1] * (n <= threshold ? below : above * servers) / Math.min(n, servers);
    }
    ToDoubleFunction<IntToDoubleFunction> mean =
        f ->
            IntStream.range(0, weights.length)
                    .mapToDouble(n -> weights[n] * f.applyAsDouble(n))
                    .sum()
                / Arrays.stream(weights).sum();
    QueueLaw law = new QueueLaw(Math.log(below), Math.log(above * servers), threshold, servers);
    double length = mean.applyAsDouble(n -> n);
    assertThat(law.mean()).isCloseTo(length, within(1e-8));
    assertThat(law.variance())
        .isCloseTo(mean.applyAsDouble(n -> (n - length) * (n - length)), within(1e-7));
    assertThat(law.full())
        .isCloseTo(mean.applyAsDouble(n -> n >= threshold ? 1 : 0), within(1e-12));
    assertThat(law.busy()).isCloseTo(mean.applyAsDouble(n -> Math.min(n, servers)), within(1e-12));
  }

  /**
   * On a regular graph all states are equally likely, so a node is empty with (N - 1) / (N + M -
   * 1).
   */
  @Test
  void theCanonicalSolverIsStableAtLargeSizes() {
    Prediction lattice = Theory.canonical(GraphSource.lattice(100).draw(0, 0), Model.conserved(10));
    assertThat(lattice.empty()).isCloseTo(9999.0 / 109_999, within(1e-11));
    assertThat(lattice.density()).isCloseTo(10, within(1e-8));

    SplittableRandom random = new SplittableRandom(1);
    Map<String, Double> rates =
        IntStream.range(0, 10_000)
            .boxed()
            .collect(Collectors.toMap(Object::toString, _ -> random.nextDouble(0.5, 1.5)));
    Model unlike =
        Model.conserved(10)
            .withEta(0.5)
            .withNodeParameters(NodeParameters.NONE.with(NodeParameter.RATE, rates));
    assertThat(
            Theory.canonical(GraphSource.scaleFree(10_000, 3, 2, 100).draw(1, 0), unlike).density())
        .isCloseTo(10, within(1e-7));
  }

  @Test
  void theCondensateSitsOnTheHub() {
    Graph star =
        Graph.of(IntStream.rangeClosed(1, 50).flatMap(leaf -> IntStream.of(0, leaf)).toArray());
    Prediction exact = Theory.canonical(star, Model.conserved(20));
    double leaves = 50 * (1.0 / 50) / (1 - 1.0 / 50);
    assertThat(exact.firstToSaturate()).containsExactly(0);
    assertThat(exact.figures().get("critical_density")).isCloseTo(leaves / 51, within(1e-12));
    assertThat(exact.nodes().getFirst().length().mean()).isCloseTo(1020 - leaves, within(1e-8));
  }

  @Test
  void eachComponentKeepsItsParticles() {
    Prediction exact = Theory.canonical(Graph.of(0, 1, 2, 3, 2, 4, 2, 5), Model.conserved(2));
    assertThat(exact.nodes().get(0).length().mean()).isCloseTo(2, within(1e-12));
    assertThat(exact.nodes().get(0).empty()).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void theEnsemblesMeetOnALargeRoadAndAFullOneStandsStill() {
    Graph graph = GraphSource.lattice(100).draw(0, 0);
    Model road = Model.road(4, 3, 10);
    assertThat(Theory.canonical(graph, road).flux())
        .isCloseTo(Theory.grandCanonical(graph, road).flux(), within(3.0 / graph.nodes()));
    assertThat(Theory.canonical(graph, road.withDensity(10)).flux()).isCloseTo(0, within(1e-9));
  }

  @Test
  void jacksonSolvesTheStar() {
    Graph star = Graph.of(0, 1, 0, 2, 0, 3);
    double hub = 0.01 * (1 + 3 * 0.8) / (1 - 0.8 * 0.8);
    Prediction exact = Theory.jackson(star, Model.open(0.01, 0.2));
    assertThat(exact.nodes().getFirst().empty()).isCloseTo(1 - hub, within(1e-12));
    assertThat(exact.figures().get("critical_p")).isCloseTo(0.01 / hub, within(1e-12));
    assertThat(exact.firstToSaturate()).containsExactly(0);
    assertThatThrownBy(() -> Theory.jackson(star, Model.open(0.2, 0.2)))
        .hasMessageContaining("critical p of 0.10588");
    assertThatThrownBy(() -> Theory.jackson(star, Model.open(0.01, 0.2).withEta(0.1)))
        .hasMessageContaining("only for --eta 0");
  }

  @Test
  void jacksonConvergesWithASingleSink() {
    Model model =
        Model.open(1e-8, 0)
            .withNodeParameters(NodeParameters.NONE.with(NodeParameter.MU, Map.of("0", 1.0)));
    Prediction exact = Theory.jackson(GraphSource.lattice(30).draw(0, 0), model);
    // Each of the sink's four neighbours sends it a quarter of its traffic, and together all that
    // is made.
    assertThat(1 - exact.nodes().get(1).empty()).isCloseTo(900e-8, withinPercentage(1e-6));
  }
}
