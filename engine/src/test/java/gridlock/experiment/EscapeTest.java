package gridlock.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EscapeTest {
  private static final Simulation LATTICE =
      Simulation.of(GraphSource.lattice(16), Model.open(0.156, 0.2).withEta(0.9)).withSeed(1);

  /** The C baseline's mean escape time there. */
  private static final Estimate EXACT = new Estimate(4272, 23);

  @Test
  void theDefaultSchemeHasTheBaselinesLifetime() {
    Estimate time = LATTICE.withReplicas(4096).escape(Escape.direct()).lifetime().time();
    assertThat(time.mean())
        .isCloseTo(EXACT.mean(), within(4 * Math.hypot(time.stderr(), EXACT.stderr())));
  }

  @Test
  void anExtrapolationIsPairwiseUnlessToldOtherwise() {
    Simulation quick = Simulation.of(GraphSource.lattice(3), Model.open(0.5, 0.2)).withReplicas(8);
    assertThat(quick.escape(Escape.direct().withExtrapolation()).details().scheme())
        .hasValue(Scheme.PAIRWISE);
    assertThatThrownBy(
            () -> quick.withScheme(Scheme.SHARED_CLOCK).escape(Escape.direct().withExtrapolation()))
        .hasMessageContaining("shared-clock has no error from dt");
  }

  @Test
  void theOlderSchemesWarnWhereTheyMissVisitsToTheLevel() {
    Simulation triangle =
        Simulation.of(Graph.of(0, 1, 1, 2, 2, 0), Model.open(0.1, 0.2))
            .withSeed(1)
            .withScheme(Scheme.EXACT);
    assertThat(triangle.escape(Escape.direct().withLevel(3)).warnings())
        .anyMatch(warning -> warning.contains("misses shorter visits"));
  }

  @Test
  void pairwiseIsAccurateAtItsDefaultStepAndCensoringChangesNoHistory() {
    Simulation pairwise = LATTICE.withScheme(Scheme.PAIRWISE);
    EscapeResult result = pairwise.escape(Escape.direct());
    assertThat(result.warnings()).isEmpty();
    EscapeResult.Direct whole = (EscapeResult.Direct) result.finest();
    Estimate time = whole.lifetime().time();
    assertThat(time.mean())
        .isCloseTo(
            EXACT.mean(),
            within(0.05 * EXACT.mean() + 2 * Math.hypot(time.stderr(), EXACT.stderr())));
    assertThat(whole.censored()).isZero();
    assertThat(whole.delay().mean() + 1 / whole.rate().mean())
        .isCloseTo(time.mean(), within(4 * time.stderr()));

    EscapeResult.Direct cut =
        (EscapeResult.Direct) pairwise.escape(Escape.direct().withMaxTime(2150)).finest();
    assertThat(cut.censored() / 1024.0).isBetween(0.65, 0.75);
    assertThat(time.mean()).isBetween(cut.lifetime().lower(), cut.lifetime().upper());
    assertThat(cut.replicas())
        .filteredOn(replica -> !replica.censored())
        .isSubsetOf(whole.replicas());
    assertThat(cut.quantiles()).containsOnlyKeys(0.01, 0.1, 0.25);
  }

  @Test
  void splittingAgreesWithTheBaseline() {
    Estimate time = LATTICE.withReplicas(128).escape(Escape.splitting()).lifetime().time();
    assertThat(time.mean())
        .isCloseTo(EXACT.mean(), within(4 * Math.hypot(time.stderr(), EXACT.stderr())));
    assertThat(time.stderr()).isLessThan(0.1 * EXACT.mean());
  }

  @Test
  void noEscapeGivesABoundAndNoMean() {
    EscapeResult result = LATTICE.withReplicas(30).escape(Escape.direct().withMaxTime(100));
    assertThat(result.lifetime().time().mean()).isNaN();
    assertThat(result.lifetime().lower()).isCloseTo(3000 / Math.log(20), within(1e-6));
    assertThat(result.warnings()).singleElement().asString().contains("lower bound");
  }

  @ParameterizedTest
  @EnumSource
  void resultsDoNotDependOnTheHardware(Scheme scheme) {
    Simulation small =
        Simulation.of(
                GraphSource.regular(10, 3), Model.open(0.16, 0.2).withEta(0.9).withThreshold(4))
            .withSeed(2)
            .withScheme(scheme)
            .withReplicas(45);
    for (Escape escape :
        List.of(
            Escape.direct(),
            Escape.splitting().withRepeats(2),
            Escape.splitting().withRepeats(2).withCoordinate(Escape.Coordinate.EXCESS))) {
      assertThat(small.withHardware(Hardware.vector().withThreads(3)).escape(escape).measurements())
          .isEqualTo(
              small.withHardware(Hardware.scalar().withThreads(1)).escape(escape).measurements());
    }
  }

  @Test
  void splittingWarnsWhereItCannotWork() {
    Simulation quick =
        Simulation.of(GraphSource.lattice(4), Model.open(0.5, 0.2)).withSeed(1).withReplicas(32);
    assertThat(quick.escape(Escape.splitting()).warnings())
        .singleElement()
        .asString()
        .contains("--method direct");
    Simulation rare =
        Simulation.of(GraphSource.lattice(4), Model.open(0.08, 0.2).withEta(0.9))
            .withSeed(1)
            .withReplicas(16);
    assertThat(rare.escape(Escape.splitting()).warnings())
        .anyMatch(warning -> warning.contains("--replicas"));
  }
}
