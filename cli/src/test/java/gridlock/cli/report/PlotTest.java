package gridlock.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.cli.report.Plot.Style;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.Degrees;
import gridlock.theory.MeanField;
import gridlock.theory.Prediction;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PlotTest {
  private static final Pattern FRAME =
      Pattern.compile(
          "<clipPath[^>]*><rect x=\"[^\"]*\" y=\"([^\"]*)\" width=\"[^\"]*\" height=\"([^\"]*)\"");

  /** The first colour's marker is a filled circle, whose path starts level with its centre. */
  private static final Pattern MARKER =
      Pattern.compile("<path d=\"M\\S+ (\\S+) C[^>]* fill=\"#0072b2\"");

  @Property(tries = 40, seed = "1")
  void everyPointIsInsideTheFrameOrCounted(
      @ForAll @Size(min = 1, max = 20) List<@IntRange(min = -5, max = 50) Integer> values,
      @ForAll boolean log) {
    Plot plot =
        new Plot("some", "", "x", "y").within(2, 3).formula(Style.LINE, 1, "", 1, 2, x -> 2.5);
    plot.over(IntStream.range(0, values.size()).boxed().toList(), k -> k)
        .curve(Style.POINTS, 0, "", k -> values.get(k) == 7 ? Double.NaN : values.get(k));
    String svg = (log ? plot.logY() : plot).svg();
    MatchResult frame = FRAME.matcher(svg).results().toList().getLast();
    double top = Double.parseDouble(frame.group(1));
    double bottom = top + Double.parseDouble(frame.group(2));
    long inside =
        MARKER
            .matcher(svg)
            .results()
            .mapToDouble(marker -> Double.parseDouble(marker.group(1)))
            .filter(y -> y > top && y < bottom)
            .count();
    int counted =
        Pattern.compile("<text[^>]*>Not shown: (\\d+) of " + values.size())
            .matcher(svg)
            .results()
            .mapToInt(note -> Integer.parseInt(note.group(1)))
            .sum();
    assertThat(counted).isEqualTo(values.stream().filter(y -> y == 7 || (log && y <= 0)).count());
    assertThat(inside + counted).isEqualTo(values.size());
  }

  @Test
  void aLineThatLeavesTheFrameIsNoted() {
    Plot plot = new Plot("line", "", "x", "y").formula(Style.LINE, 0, "", 0, 2, x -> x);
    assertThat(plot.notes()).isEmpty();
    assertThat(plot.within(0, 1).notes()).containsExactly("Lines go on beyond the frame.");
  }

  @Property(tries = 50, seed = "2")
  void wrappingANoteLosesNothing(
      @ForAll @Size(max = 60) List<@IntRange(max = 120) Integer> lengths) {
    String note = String.join(" ", lengths.stream().map("w"::repeat).toList());
    String svg = new Svg().document(new Plot("", "", "", "").note(note), 300, 0);
    List<String> lines =
        Pattern.compile("<text[^>]*>([^<]*)")
            .matcher(svg)
            .results()
            .map(line -> line.group(1))
            .toList();
    assertThat(String.join("", lines)).isEqualTo(note);
    // In Helvetica at this size, a w is 7.9 pixels wide.
    assertThat(lines).allMatch(line -> 7.9 * line.replace(" ", "").length() < 300);
  }

  @Property(tries = 50, seed = "3")
  void largerValuesAreNeverPalerAndNoneIsOffTheScale(
      @ForAll @Size(min = 1, max = 30) List<@IntRange(min = -3, max = 1_000_000) Integer> values) {
    double[] sorted = values.stream().mapToDouble(value -> value).sorted().toArray();
    ColourScale scale = ColourScale.spanning(Arrays.stream(sorted));
    assertThat(Arrays.stream(sorted).mapToInt(scale::level).boxed().toList())
        .isSorted()
        .allMatch(level -> level >= 0 && level < ColourScale.LEVELS);
    assertThat(Arrays.stream(sorted).mapToInt(scale::colour).map(PlotTest::darkness).toArray())
        .isSorted();
  }

  @Test
  void aJumpIsNarrowedToAPixelWithinTheBudget() {
    // At a large threshold, a regular graph jumps at p = mu.
    double mu = 0.2;
    MeanField field =
        MeanField.unbounded(
            Degrees.of(GraphSource.lattice(4).draw(1, 0)), Model.open(0, mu).withEta(0.9));
    Function<List<Double>, List<Prediction>> solver = ps -> field.follow(ps, false);
    NavigableMap<Double, Prediction> known = new TreeMap<>();
    List.of(0.03, 0.11, 0.19, 0.27, 0.35)
        .forEach(p -> known.put(p, solver.apply(List.of(p)).getFirst()));
    NavigableMap<Double, Prediction> line = TheoryLine.refined(known, solver, 30);
    assertThat(line).hasSizeLessThanOrEqualTo(known.size() + 30);
    double free =
        line.entrySet().stream()
            .filter(at -> at.getValue().rho() < 0.01)
            .toList()
            .getLast()
            .getKey();
    assertThat(List.of(free, line.higherKey(free)))
        .allMatch(p -> Math.abs(p - mu) < (0.35 - 0.03) / 500);
    assertThat(TheoryLine.refined(known, _ -> List.of(), 30))
        .as("with a solver that gives up")
        .isEqualTo(known);
  }

  /** The negated luma of Rec. 601. */
  private static int darkness(int rgb) {
    return -(299 * (rgb >> 16) + 587 * ((rgb >> 8) & 255) + 114 * (rgb & 255));
  }
}
