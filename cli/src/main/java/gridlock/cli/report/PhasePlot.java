package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Estimate;
import gridlock.internal.Require;
import gridlock.theory.PhaseDiagram;
import gridlock.theory.PhaseDiagram.Corner;
import gridlock.theory.PhaseDiagram.Lines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The mean field's phase diagram, with its regions and the points where its lines meet. */
public final class PhasePlot {
  private final List<Lines> lines;
  private final Plot plot =
      new Plot("phase-diagram", "The phases in the plane of η and p.", "η", "p");
  private final double top;

  private PhasePlot(PhaseDiagram diagram) {
    lines = diagram.lines().stream().sorted(Comparator.comparingDouble(Lines::eta)).toList();
    top = 1.05 * lines.stream().mapToDouble(PhasePlot::fullJam).max().orElseThrow();
  }

  public static Plot of(PhaseDiagram diagram) {
    PhasePlot phases = new PhasePlot(diagram);
    phases.region(2, "no growth", 0.86, _ -> 0, at -> Math.min(at.pc(), jumpDown(at)));
    ToDoubleFunction<Lines> partial = at -> Math.max(at.pc(), Math.min(at.pc1(), jumpDown(at)));
    phases.region(4, "partly congested", 0.25, Lines::pc, partial);
    phases.region(1, "all congested", 0.7, PhasePlot::fullJam, _ -> phases.top);
    phases.region(0, "coexistence", 0.87, Lines::p2, Lines::p3);
    // Between the jump up and the full jam, if that comes later.
    phases.region(4, "", 0, Lines::p3, PhasePlot::fullJam);
    Plot plot = phases.plot;
    plot.over(phases.lines, Lines::eta)
        .curve(Style.LINE, 0, "p_c: congestion appears", Lines::pc)
        .curve(Style.LINE, 1, "p₃: jump up", Lines::p3)
        .curve(Style.DASHED, 1, "p₂: jump down", Lines::p2)
        .curve(Style.DOTTED, 2, "p_c1: all congested", Lines::pc1)
        .curve(Style.DOTTED, -1, "p_c0: all free", _ -> diagram.pc0());
    List<Corner> corners = List.of(diagram.a(), diagram.b(), diagram.c());
    List<String> places = new ArrayList<>(List.of("p_c0 = " + Require.show(diagram.pc0(), 3)));
    for (int k = 0; k < corners.size(); k++) {
      Corner corner = corners.get(k);
      String name = "ABC".substring(k, k + 1);
      if (!Double.isNaN(corner.p())) {
        plot.over(List.of(corner), Corner::eta).curve(Style.POINTS, -1, "", Corner::p);
        plot.label(corner.eta(), corner.p() + phases.top / 70, name);
        String place = Require.show(corner.eta(), 3) + ", " + Require.show(corner.p(), 3);
        places.add(name + " = (" + place + ")");
      }
    }
    return plot.note(String.join(", ", places) + ".");
  }

  /** Shades it, and names it at that share of the axis if it is tall enough there. */
  private void region(
      int colour,
      String name,
      double share,
      ToDoubleFunction<Lines> low,
      ToDoubleFunction<Lines> high) {
    plot.over(lines, Lines::eta).add(Style.REGION, colour, "", at -> span(at, low, high));
    Lines at = lines.get((int) (share * (lines.size() - 1)));
    Estimate span = span(at, low, high);
    if (!name.isEmpty() && lines.size() > 2 && span.stderr() > top / 60) {
      plot.label(at.eta(), span.mean() - top / 60, name);
    }
  }

  private static Estimate span(
      Lines at, ToDoubleFunction<Lines> low, ToDoubleFunction<Lines> high) {
    double from = low.applyAsDouble(at);
    double to = high.applyAsDouble(at);
    return new Estimate((from + to) / 2, (to - from) / 2);
  }

  private static double jumpDown(Lines at) {
    return Double.isNaN(at.p2()) ? Double.POSITIVE_INFINITY : at.p2();
  }

  /** From here up, only the state in which every node is congested exists. */
  private static double fullJam(Lines at) {
    return Math.max(at.pc1(), Double.isNaN(at.p3()) ? at.pc() : at.p3());
  }
}
