package gridlock.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that a program can make with the public classes, and what its values promise. */
class ApiTest {
  private static final Graph LATTICE = GraphSource.lattice(3).draw(0, 0);

  @ParameterizedTest
  @ValueSource(ints = {-1, 4, 7})
  void aNodeHasNoNeighbourPastItsDegree(int k) {
    assertThatThrownBy(() -> LATTICE.neighbour(1, k)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> LATTICE.weight(1, k)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aConservedStartHoldsTheParticlesOfEachComponent() {
    Simulation pairs = Simulation.of(Graph.of(0, 1, 2, 3), Model.conserved(3)).withReplicas(2);
    assertThatThrownBy(() -> pairs.snapshots(new int[4], 1, (_, _) -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("0 particles in component 0, but --density 3 means 6");
    assertThatThrownBy(() -> pairs.snapshots(new int[] {12, 0, 0, 0}, 1, (_, _) -> {}))
        .hasMessageContaining("12 particles");
    List<Integer> totals = new ArrayList<>();
    pairs.snapshots(
        new int[] {6, 0, 1, 5}, 1, (_, queues) -> totals.add(Arrays.stream(queues).sum()));
    assertThat(totals).containsExactly(12, 12);
  }

  @Test
  void modelsAreEqualByValue() {
    Supplier<Model> make =
        () ->
            Model.open(0.1, 0.3)
                .withNodeParameters(NodeParameters.NONE.with(NodeParameter.MU, Map.of("1", 0.5)));
    Model model = make.get();
    assertThat(model).isEqualTo(make.get()).hasSameHashCodeAs(make.get());
    assertThat(
            List.of(
                model,
                model.withP(0.2),
                model.withEta(1),
                model.withThreshold(3),
                model.withRate(2),
                model.withServers(2),
                model.withBias(1),
                Model.open(0.1, 0.3),
                Model.open(0.1, 0.4),
                Model.conserved(1),
                Model.conserved(2)))
        .doesNotHaveDuplicates();
  }

  @Test
  void aResultKnowsEnoughToBeRepeated() {
    Simulation unseeded = Simulation.of(LATTICE, Model.open(0.4, 0.3).withRate(4)).withReplicas(8);
    RunResult run = unseeded.run(5, 5);
    Details details = run.details();
    assertThat(
            unseeded
                .withSeed(details.seed().orElseThrow())
                .withDt(details.dt().orElseThrow())
                .withScheme(details.scheme().orElseThrow())
                .run(5, 5))
        .isEqualTo(run);
    assertThat(unseeded.withSeed(7).escape(Escape.direct().withLevel(0.5)).details().seed())
        .hasValue(7);
  }
}
