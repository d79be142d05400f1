package gridlock.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeanFieldTest {
  private static final Degrees REGULAR = Degrees.of(Map.of(4, 1.0));
  private static final Degrees POWER_LAW = Degrees.powerLaw(3, 2, 110);
  private static final Model MODEL = Model.open(0, 0.2);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.9, 1})
  void regularGraphsLoopBetweenTheClosedForms(double eta) {
    Model model = MODEL.withEta(eta);
    List<Double> up = IntStream.range(0, 30).mapToObj(k -> 0.005 + 0.01 * k).toList();
    List<Double> ps = Stream.concat(up.stream(), up.reversed().stream()).toList();
    List<Prediction> ensemble = MeanField.unbounded(REGULAR, model).follow(ps, false);
    Iterative iterative = Iterative.fromFree(GraphSource.regular(50, 4).draw(1, 0), 100_000);
    for (int k = 0; k < ps.size(); k++) {
      double p = ps.get(k);
      double expected = p < (k < up.size() ? 0.2 : (1 - eta) * 0.2) ? 0 : 1 - (1 - eta) * 0.2 / p;
      assertThat(ensemble.get(k).rho()).as("ensemble at %s", p).isCloseTo(expected, within(1e-9));
      assertThat(iterative.solve(model.withP(p)).rho())
          .as("iterative at %s", p)
          .isCloseTo(expected, within(1e-9));
    }
  }

  @Test
  void theFreeBranchEndsAtTheKnownSpinodal() {
    MeanField field = MeanField.of(REGULAR, MODEL.withEta(0.9));
    assertThat(field.spinodals().getFirst()).isCloseTo(0.1630, within(5e-5));
    assertThat(field.solutions(0.1))
        .extracting(MeanField.Solution::isStable)
        .containsExactly(true, false, true);
  }

  @Test
  void thePhaseDiagramHasThePapersClosedForms() {
    double z = POWER_LAW.mean();
    PhaseDiagram diagram = PhaseDiagram.unbounded(POWER_LAW, MODEL, List.of(0.0, 0.7, 0.99));
    assertThat(diagram.lines().get(0).pc())
        .isCloseTo(0.2 / (0.2 + 0.8 * 110 / z), within(1e-10))
        .isCloseTo(diagram.pc0(), within(1e-10));
    assertThat(diagram.lines().get(2).pc()).isCloseTo(0.2 * 2 / z, within(1e-9));
    assertThat(diagram.c().eta()).isCloseTo(1 - 2.0 / 110, within(1e-4));
    double chi =
        IntStream.rangeClosed(33, 110).mapToDouble(k -> POWER_LAW.share(k) / z * (k - 33)).sum();
    PhaseDiagram.Lines hybrid = diagram.lines().get(1);
    assertThat(hybrid.pc())
        .isCloseTo(Math.pow(1 - chi, 2) / (1 - chi + 110 / z * 0.3 * 0.8 / 0.2), within(1e-10));
    assertThat(List.of(hybrid.pc(), hybrid.p2(), hybrid.p3())).isSorted().doesNotHaveDuplicates();
    assertThat(List.of(diagram.a().eta(), 0.7, diagram.b().eta(), diagram.c().eta())).isSorted();
  }

  /** The paper's two equations, iterated as they stand, from empty queues. */
  @Property(seed = "1", tries = 25)
  void theCurveHoldsTheFixedPointOfThePapersEquations(
      @ForAll @DoubleRange(min = 0.01, max = 0.4) double p,
      @ForAll @DoubleRange(max = 0.95) double eta,
      @ForAll @IntRange(min = 1, max = 12) int threshold) {
    Degrees degrees = Degrees.powerLaw(2.5, 2, 20);
    double z = degrees.mean();
    double q = 1;
    double chi = 0;
    for (int pass = 0; pass < 5000; pass++) {
      double nextQ = 0;
      double nextChi = 0;
      for (int k = 2; k <= 20; k++) {
        double arriving = 0.8 * k / z * (1 - q) / (1 - chi);
        double a = p / (1 - chi) + arriving;
        double tail = Math.pow(a, threshold) / (1 - a + eta * arriving);
        double empty =
            a - eta * arriving >= 1 ? 0 : 1 / ((1 - Math.pow(a, threshold)) / (1 - a) + tail);
        nextQ += degrees.share(k) * empty;
        nextChi += degrees.share(k) * k / z * eta * (empty == 0 ? 1 : empty * tail);
      }
      q = nextQ;
      chi = nextChi;
    }
    Prediction solved =
        MeanField.of(degrees, MODEL.withEta(eta).withThreshold(threshold))
            .follow(List.of(p), false)
            .getFirst();
    assertThat(solved.empty()).isCloseTo(q, within(1e-7));
    assertThat(solved.rho()).isCloseTo(1 - 0.2 * (1 - q) * (1 - chi) / p, within(1e-6));
  }

  @Test
  void theIterativeEquationsAreJacksonsWithoutRejection() {
    Graph graph = GraphSource.scaleFree(300, 2.5, 1, 30).draw(1, 0);
    Model model =
        Model.open(0.01, 0.3)
            .withBias(0.3)
            .withServers(2)
            .withNodeParameters(
                NodeParameters.NONE
                    .with(NodeParameter.MU, Map.of("5", 1.0))
                    .with(NodeParameter.RATE, Map.of("7", 0.5)));
    assertThat(Iterative.fromJammed(graph, 10_000).solve(model).density())
        .isCloseTo(Theory.jackson(graph, model).density(), within(1e-9));
  }

  @Test
  void aScaleFreeGraphCongestsInPartAndThenHasTwoCongestedStates() {
    Graph graph = GraphSource.scaleFree(3000, 3, 2, 110).draw(1, 0);
    Function<Double, Prediction> fromFree =
        p -> Iterative.fromFree(graph, 100_000).solve(MODEL.withEta(0.7).withP(p));
    assertThat(fromFree.apply(0.05).nodes().stream().map(Iterative.Phase::of).distinct())
        .containsExactlyInAnyOrder(Iterative.Phase.values());
    assertThat(List.of(0.12, 0.13, 0.14, 0.15, 0.16))
        .anySatisfy(
            p ->
                assertThat(fromFree.apply(p).rho())
                    .isStrictlyBetween(
                        0.0,
                        Iterative.fromJammed(graph, 100_000)
                                .solve(MODEL.withEta(0.7).withP(p))
                                .rho()
                            - 1e-3));
  }

  @Test
  void aSolverThatRunsOutSaysSo() {
    assertThatThrownBy(
            () -> Iterative.fromFree(GraphSource.lattice(5).draw(0, 0), 3).solve(MODEL.withP(0.1)))
        .isInstanceOf(NotConvergedException.class);
  }
}
