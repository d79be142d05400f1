package gridlock.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final Graph STAR = Graph.of(0, 1, 0, 2, 0, 3, 2, 3);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node,p,threshold\n1,0.25,\n3,,4\n",
        "\uFEFFRates;;\r\nNode;P;Threshold\r\n1;0,25;\r\n;;\r\n3,0;;4\r\n",
        "threshold\tnode\tp\n\t1\t2.5e-1\n4.0\t3\t\n"
      })
  void nodeParametersReplaceTheModelsOwn(String text) throws IOException {
    Network network = network(text);
    assertThat(IntStream.range(0, 4).mapToDouble(network::p)).containsExactly(0.1, 0.25, 0.1, 0.1);
    assertThat(IntStream.range(0, 4).map(network::threshold)).containsExactly(10, 10, 10, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "node,mu/1,0.5/2,1.5|line 3",
        "node,mu/9,0.5|no node '9'",
        "node,mu/1,0.5/1,0.6|already on line 2",
        "node,p,nu/1,1,1|unknown column",
        "node,p/1,NaN|line 2",
        "node;r/1;1.500|thousands"
      })
  void aBadParameterFileIsRefused(String text, String cause) {
    assertThatThrownBy(() -> network(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("nodes.csv", cause);
  }

  @Test
  void biasFavoursHighDegrees() {
    Network network = Model.conserved(1).withBias(2).on(STAR);
    assertThat(network.routing(2, 0)).isCloseTo(9.0 / 13, within(1e-15));
    assertThat(network.strength(2)).isCloseTo(4 * 13, within(1e-12));
  }

  @Test
  void aDensityAboveTheCapacityIsRefused() {
    assertThatThrownBy(() -> Model.road(3.5, 2, 3).on(STAR))
        .hasMessageContaining("hard capacity of 3");
  }

  private Network network(String text) throws IOException {
    return Model.open(0.1, 0.2)
        .withNodeParameters(
            NodeParameters.read(Files.writeString(folder.resolve("nodes.csv"), text)))
        .on(STAR);
  }
}
