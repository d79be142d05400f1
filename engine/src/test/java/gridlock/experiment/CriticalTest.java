package gridlock.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each statistical check raises a false alarm once in a thousand. */
class CriticalTest {
  private static final double ALARM = 1e-3;

  /** The default replicas make eight searches. */
  private static final TDistribution ERRORS = TDistribution.of(7);

  private static final double MOST_ERRORS = ERRORS.inverseSurvivalProbability(ALARM / 2);

  private static final Simulation SMALL =
      Simulation.of(GraphSource.regular(6, 3), Model.open(0, 0.4).withEta(0.8).withThreshold(3))
          .withSeed(1)
          .withReplicas(64);

  @TempDir Path folder;

  /**
   * A saturated hub sends 1, of which 1 - mu comes back with the leaves' own particles. So it
   * balances at p + (1 - mu)(6 p + 1 - mu) = 1, whatever it rejects.
   */
  @Test
  void aHubThatRejectsCongestsAndRecoversWhereItsFlowsBalance() throws IOException {
    NodeParameters hub = NodeParameters.NONE.with(NodeParameter.ETA, Map.of("0", 0.5));
    CriticalResult result =
        Simulation.of(star(), Model.open(0, 0.3).withNodeParameters(hub))
            .withSeed(1)
            .critical(2000);
    assertNear(result.onset(), 0.51 / 5.2);
    assertNear(result.recovery(), 0.51 / 5.2);
    assertThat(result.onsetTime()).isEmpty();
    assertThat(result.warnings()).isEmpty();
  }

  /** Only leaf 1 creates particles, at a rate s, and it can send 2 x 0.5. */
  @Test
  void ratesByNodeKeepTheirProportions() throws IOException {
    NodeParameters own =
        NodeParameters.NONE
            .with(NodeParameter.P, Map.of("1", 5.0))
            .with(NodeParameter.RATE, Map.of("1", 0.5));
    Model model = Model.open(0, 0.6).withServers(2).withNodeParameters(own);
    // The hub sends h = 0.4 (s + 0.4 h), and the leaf s + 0.4 h / 6.
    double source = 1 / (1 + 0.4 * (0.4 / 0.84) / 6);
    assertNear(Simulation.of(star(), model).withSeed(2).critical(1000).onset(), source / 7);
  }

  @Test
  void aRegularGraphRecoversAtItsExactPointAndCongestsWhenHalfOfPlainWalksDo() {
    Model model = Model.open(0, 0.35).withEta(0.9).withThreshold(6).withRate(2);
    CriticalResult result =
        Simulation.of(GraphSource.regular(4, 3), model).withSeed(3).critical(1000);
    assertNear(result.recovery(), 2 * 0.1 * 0.35);
    assertThat(result.onsetTime()).hasValue(1000);
    assertThat(result.earlyOnset().mean()).isGreaterThan(result.onset().mean());
    double margin = MOST_ERRORS * result.onset().stderr();
    assertThat(margin).isLessThan(0.03 * result.onset().mean());
    int walks = 1000;
    int most = BinomialDistribution.of(walks, 0.5).inverseSurvivalProbability(ALARM / 2);
    assertThat(jams(model.withP(result.onset().mean() - margin), walks)).isLessThan(most);
    assertThat(jams(model.withP(result.onset().mean() + margin), walks))
        .isGreaterThan(walks - most);
  }

  @Test
  void theErrorsCoverTheTruthAndAreNotTooWide() throws IOException {
    int seeds = 24;
    Simulation simulation = Simulation.of(star(), Model.open(0, 0.5));
    double[] errors =
        IntStream.range(0, seeds)
            .mapToObj(seed -> simulation.withSeed(seed).critical(500).onset())
            .mapToDouble(onset -> Math.abs(onset.mean() - 0.75 / 4) / onset.stderr())
            .toArray();
    for (double share : new double[] {0.05, 0.5}) {
      BinomialDistribution outside = BinomialDistribution.of(seeds, share);
      double limit = ERRORS.inverseSurvivalProbability(share / 2);
      assertThat((int) Arrays.stream(errors).filter(error -> error > limit).count())
          .isBetween(
              outside.inverseCumulativeProbability(ALARM / 4),
              outside.inverseSurvivalProbability(ALARM / 4));
    }
  }

  @Test
  void certainRejectionNeverRecoversAndAThresholdOutOfReachDrawsAWarning() {
    Model model = Model.open(0, 0.5).withEta(1).withThreshold(100_000);
    CriticalResult result =
        Simulation.of(GraphSource.regular(4, 3), model).withSeed(1).withReplicas(64).critical(100);
    assertThat(result.recovery()).isEqualTo(new Estimate(0, 0));
    assertThat(result.onset().mean()).isNaN();
    assertThat(result.warnings()).singleElement().asString().contains("raise --time");
  }

  @Test
  void everyBackEndGivesTheSameWithEveryScheme() {
    for (Scheme scheme : List.of(Scheme.SHARED_CLOCK, Scheme.PAIRWISE, Scheme.EXACT)) {
      Simulation simulation = SMALL.withScheme(scheme);
      assertThat(simulation.withHardware(Hardware.scalar().withThreads(1)).critical(50))
          .isEqualTo(simulation.critical(50));
    }
  }

  @Test
  void stopsChangeNothing() {
    Monitor impatient =
        new Monitor() {
          private int looks;

          @Override
          public boolean shouldStop() {
            return ++looks % 8 == 0;
          }
        };
    int stops = 0;
    for (CriticalResult result = null; result == null; ) {
      try (Checkpoints checkpoints =
          stops == 0 ? Checkpoints.create(folder, 0.002) : Checkpoints.resume(folder, 0.002)) {
        Simulation stored = SMALL.withCheckpoints(checkpoints);
        // The vector back end could finish before the first stop.
        Simulation slow = stored.withHardware(Hardware.scalar().withThreads(1));
        result = (stops < 5 ? slow.withMonitor(impatient) : stored).critical(2000);
        assertThat(result).isEqualTo(SMALL.critical(2000));
      } catch (StoppedException _) {
        stops++;
      }
    }
    assertThat(stops).isPositive();
  }

  @Test
  void shardsAndAnExtensionEqualTheWholeOnSeveralGraphs() {
    Simulation whole = SMALL.withGraphs(3).withReplicas(96);
    List<Path> shards = new ArrayList<>();
    for (int index = 0; index < 2; index++) {
      Path shard = folder.resolve("shard-" + index);
      shards.add(shard);
      stored(whole.withShard(index, 2), () -> Checkpoints.create(shard, 0));
    }
    CriticalResult expected = whole.critical(50);
    assertThat(expected.searches())
        .extracting(CriticalResult.Search::graph)
        .containsExactly(0, 1, 2);
    assertThat(stored(whole, () -> Checkpoints.merge(shards, false))).isEqualTo(expected);
    Path job = folder.resolve("job");
    stored(SMALL.withGraphs(2), () -> Checkpoints.create(job, 0));
    assertThat(stored(whole, () -> Checkpoints.extend(job, 0))).isEqualTo(expected);
  }

  @Test
  void settingsThatDoNotApplyAreRefused() {
    Map.of(
            "--replicas", SMALL.withReplicas(100),
            "--start", SMALL.withStart(Start.jammed()),
            "--precision", SMALL.withPrecision(0.1),
            "--record", SMALL.withRecording(1, 1),
            "--density", Simulation.of(GraphSource.lattice(3), Model.conserved(1)),
            "--mu", Simulation.of(GraphSource.lattice(3), Model.open(0, 0)))
        .forEach(
            (option, simulation) ->
                assertThatThrownBy(() -> simulation.critical(100))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(option));
  }

  private static CriticalResult stored(Simulation simulation, Supplier<Checkpoints> opener) {
    try (Checkpoints checkpoints = opener.get()) {
      return simulation.withCheckpoints(checkpoints).critical(50);
    }
  }

  private Graph star() throws IOException {
    Path file = Files.writeString(folder.resolve("star.edges"), "0 1\n0 2\n0 3\n0 4\n0 5\n0 6\n");
    return GraphSource.parse(file.toString()).draw(0, 0);
  }

  private static void assertNear(Estimate found, double exact) {
    assertThat(found.mean()).isCloseTo(exact, within(MOST_ERRORS * found.stderr()));
    assertThat(found.stderr()).isLessThan(0.03 * exact);
  }

  /** How many walks on the complete graph of four end with a long queue, event by event. */
  private static int jams(Model model, int walks) {
    SplittableRandom random = new SplittableRandom(1);
    double rate = model.p() + model.rate();
    int jams = 0;
    for (int walk = 0; walk < walks; walk++) {
      int[] queues = new int[4];
      for (double left = 1000 * 4 * rate - random.nextExponential();
          left > 0;
          left -= random.nextExponential()) {
        int from = random.nextInt(4);
        int to = (from + 1 + random.nextInt(3)) % 4;
        if (random.nextDouble(rate) < model.p()) {
          queues[from]++;
        } else if (queues[from] > 0
            && (queues[to] < model.threshold() || random.nextDouble() >= model.eta())) {
          queues[from]--;
          queues[to] += random.nextDouble() < model.mu() ? 0 : 1;
        }
      }
      jams += queues[0] >= model.threshold() + 5 ? 1 : 0;
    }
    return jams;
  }
}
