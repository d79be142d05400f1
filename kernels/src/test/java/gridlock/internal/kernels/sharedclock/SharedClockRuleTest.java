package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.LANE_RANGE;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.TABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Cases;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.RandomSequence;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables and the rule against the rates of the process, by summing over the random numbers. */
class SharedClockRuleTest {
  /** Each event's rate, through alias cell, class, edge and band, is the model's. */
  @Property(seed = "1", tries = 40)
  void everyEventHasItsRate(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 40) int nodes,
      @ForAll @IntRange(max = 12) int queue) {
    Rates rates = Cases.random(seed, nodes);
    SharedClockProgram program = new SharedClockProgram(rates, 1e6);
    double total = Arrays.stream(new EdgeClasses(rates).rates).sum();
    int[] tables = program.tables;
    double[] chances = classChances(program);
    double[] created = new double[nodes];
    double[] sent = new double[nodes];
    double[] joined = new double[nodes];
    int servers = rates.servers();
    double busy =
        IntStream.range(0, LANE_RANGE)
                .filter(bits -> SharedClockRule.server(bits, servers) <= Math.min(queue, servers))
                .count()
            / (double) LANE_RANGE;
    for (int table = 0; table < tables.length; table += TABLE) {
      int first = SharedClockRule.pickEdge(tables, table, 0, 0);
      int last = SharedClockRule.pickEdge(tables, table, -1, -1);
      for (int edge = first; edge <= last; edge++) {
        for (int band = 0; band < 10; band++) {
          long from = band == 0 ? 0 : tables[table + band - 1] + 1L;
          long to = band == 9 ? Integer.MAX_VALUE : tables[table + band];
          double rate =
              total * chances[table / TABLE] / (last - first + 1) * (to - from + 1) * 0x1p-31;
          for (long u : to < from ? new long[0] : new long[] {from, to}) {
            int outcome =
                SharedClockRule.trial(
                    tables, table, (int) u >> 16, (int) u & 0xFFFF, 1, servers, queue, queue);
            int[] changes = {SharedClockRule.changeA(outcome), SharedClockRule.changeB(outcome)};
            for (int end = 0; end < 2; end++) {
              double[] kind =
                  SharedClockRule.hops(outcome) == 0 ? created : changes[end] < 0 ? sent : joined;
              kind[program.ends[2 * edge + end]] +=
                  Math.abs(changes[end]) * rate / 2 * (kind == created ? 1 : busy);
            }
          }
        }
      }
    }
    double[] expectedSent = new double[nodes];
    double[] expectedJoined = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      for (int arc = rates.first()[node]; arc < rates.first()[node + 1]; arc++) {
        int to = rates.neighbour()[arc];
        double rate =
            rates.rate()[node]
                * Math.min(queue, servers)
                * rates.routing()[arc]
                * (queue >= rates.threshold()[to] ? 1 - rates.rejection()[to] : 1);
        expectedSent[node] += rate;
        expectedJoined[to] += rate * (1 - rates.absorption()[to]);
      }
    }
    // Each of a few bounds and cells is rounded by 2^-32 of the total rate at most.
    assertThat(created).containsExactly(rates.creation(), within(total * 0x1p-29));
    assertThat(sent).containsExactly(expectedSent, within(total * 0x1p-29));
    assertThat(joined).containsExactly(expectedJoined, within(total * 0x1p-29));
  }

  @Test
  void aLargeClassIsSplitAndKeepsEveryEdge() {
    SharedClockProgram program = new SharedClockProgram(Cases.ring(70_000, 0.1, 0.3, 5, 0), 1);
    assertThat(classChances(program))
        .containsExactly(new double[] {32768 / 7e4, 32768 / 7e4, 4464 / 7e4, 0}, within(0x1p-31));
    assertThat(Arrays.stream(program.nodeShares()).boxed())
        .allMatch(share -> Math.abs(share * 35_000 - 1) < 1e-9);
  }

  @Property(seed = "2", tries = 100)
  void ticksArePoisson(
      @ForAll @DoubleRange(min = -3, max = 6) double exponent, @ForAll int high, @ForAll int low) {
    double mean = Math.pow(10, exponent);
    int ticks =
        new SharedClockProgram(Cases.ring(4, 0.25, 0.3, 5, 0), mean / 5)
            .ticks(high * 0x9E3779B9, low);
    double u = (high * 0x9E3779B9 & 0x3FFFFFFF) * 0x1p-30;
    PoissonDistribution law = PoissonDistribution.of(mean);
    assertThat(u)
        .isBetween(
            law.cumulativeProbability(ticks - 1) - 0x1p-29,
            law.cumulativeProbability(ticks) + 0x1p-29);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 7", "3, 4", "900, 4000"})
  void aTicksTimeIsAnOrderStatistic(int tick, int ticks) {
    int count = 20_000;
    RandomSequence random = new RandomSequence(new RandomKey(1, 0), RandomKey.INSTANTS, 0);
    BetaDistribution law = BetaDistribution.of(tick, ticks - tick + 1);
    double[] ranks =
        DoubleStream.generate(() -> 1 - new Batch.Crossing(tick, ticks).shareLeft(random))
            .limit(count)
            .map(law::cumulativeProbability)
            .sorted()
            .toArray();
    // The Dvoretzky-Kiefer-Wolfowitz bound at a false-alarm rate of 1e-4.
    assertThat(
            IntStream.range(0, count)
                .mapToDouble(k -> Math.abs(ranks[k] - (k + 0.5) / count))
                .max()
                .orElseThrow())
        .isLessThan(Math.sqrt(Math.log(2 / 1e-4) / 2 / count));
  }

  private static double[] classChances(SharedClockProgram program) {
    int[] cells = program.cells;
    int count = cells.length / 2;
    double[] chances = new double[count];
    for (int cell = 0; cell < count; cell++) {
      double keep = (cells[2 * cell] + 1L) * 0x1p-31;
      chances[
              SharedClockRule.pickTable(cells, 0, count - 1, cell, Math.max(0, cells[2 * cell]))
                  / TABLE] +=
          keep / count;
      chances[SharedClockRule.pickTable(cells, 0, count - 1, cell, cells[2 * cell] + 1) / TABLE] +=
          (1 - keep) / count;
    }
    return chances;
  }
}
