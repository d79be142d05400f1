package gridlock.graph;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.BadInputException;
import gridlock.graph.RandomTable.Header;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Tables in random layouts are read rightly or refused, and never misread. */
class LayoutPropertiesTest {
  @Property(seed = "1", tries = 200)
  void aTableWithAnOrdinaryHeaderIsRead(@ForAll long seed, @ForAll boolean commented) {
    RandomTable table = new RandomTable(seed, commented ? Header.COMMENTED : Header.ORDINARY);
    assertThat(Graphs.pairs(Graphs.read(table.text()))).as(table.text()).isEqualTo(table.edges());
  }

  @Property(seed = "2", tries = 400)
  void anyOtherTableIsReadRightlyOrRefused(@ForAll long seed, @ForAll boolean header) {
    RandomTable table = new RandomTable(seed, header ? Header.UNKNOWN : Header.NONE);
    boolean read = true;
    try {
      assertThat(Graphs.pairs(Graphs.read(table.text()))).as(table.text()).isEqualTo(table.edges());
    } catch (BadInputException e) {
      assertThat(e.getMessage()).containsAnyOf("--columns", "--header");
      read = false;
    }
    // A reader that refused everything would misread nothing.
    Statistics.collect(read);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
  }
}
