package gridlock.cli.figures;

import static gridlock.cli.figures.FigureSettings.MU;
import static gridlock.cli.figures.FigureSettings.POWER_LAW;
import static gridlock.cli.figures.FigureSettings.model;
import static gridlock.cli.figures.FigureSettings.range;

import gridlock.cli.report.PhasePlot;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.cli.report.TheoryKind;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.theory.Degrees;
import gridlock.theory.Iterative;
import gridlock.theory.MeanField;
import gridlock.theory.MeanField.Solution;
import gridlock.theory.PhaseDiagram;
import gridlock.theory.PhaseDiagram.Lines;
import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The figures that need no simulation. */
final class TheoryFigures {
  private static final Degrees REGULAR = Degrees.of(Map.of(4, 1.0));
  private static final String FIELD = "μ = 0.2, n* → ∞. " + TheoryKind.ENSEMBLE.lines();
  private static final String PAPERS = "P(k) ∝ k⁻³ from k = 2 to 110; " + FIELD;

  private TheoryFigures() {}

  static List<Plot> iterative(FigureSettings settings) {
    Graph regular = settings.draw(GraphSource.regular(1000, 4));
    Graph uneven = settings.draw(GraphSource.scaleFree(1000, 2.5, 2, 100));
    return List.of(
        iterative("iterative-regular", "A regular graph with N = 1000 and K = 4", regular),
        iterative("iterative-scale-free", "A scale-free graph with N = 1000 and γ = 2.5", uneven));
  }

  static List<Plot> regular() {
    Plot rho = new Plot("ensemble-regular", "A regular graph at a large threshold.", "p / μ", "ρ");
    int colour = 0;
    for (double eta : List.of(0.25, 0.75)) {
      addLoop(rho, colour++, FigureSettings.eta(eta), MeanField.unbounded(REGULAR, model(eta)), MU);
    }
    List<Lines> lines = PhaseDiagram.unbounded(REGULAR, model(0), range(0, 1, 20)).lines();
    String caption = "Its phase diagram. Both phases exist between the lines.";
    Plot diagram = new Plot("ensemble-regular-phases", caption, "η", "p / μ");
    diagram
        .over(lines, Lines::eta)
        .curve(Style.LINE, 0, "the free phase ends", at -> at.pc() / MU)
        .curve(Style.DASHED, 1, "the jam ends", at -> at.pc1() / MU);
    return List.of(rho.note("K = 4; " + FIELD + TheoryKind.WAYS), diagram.note("K = 4; " + FIELD));
  }

  static List<Plot> deltaChi() {
    List<Plot> plots = new ArrayList<>();
    for (double eta : List.of(0.1, 0.9)) {
      Plot plot = new Plot("delta-chi-" + eta, "The zeros are the solutions k*.", "k*", "Δχ");
      plot.logX().within(-0.25, 0.25).note(FigureSettings.eta(eta) + "; " + PAPERS);
      MeanField field = MeanField.unbounded(POWER_LAW, model(eta));
      int colour = 0;
      for (double p : List.of(0.02, 0.06, 0.1, 0.14)) {
        plot.formula(Style.LINE, colour, "p = " + p, 1, 500, degree -> deltaChi(eta, p, degree));
        plot.over(field.solutions(p), Solution::criticalDegree)
            .curve(Style.OPEN_POINTS, colour++, "", _ -> 0);
      }
      plots.add(plot);
    }
    return plots;
  }

  static List<Plot> hybrid() {
    Plot plot = new Plot("hybrid", "The jump grows with the rejection.", "p", "ρ");
    int colour = 0;
    for (double eta : List.of(0.25, 0.5, 0.75, 0.99)) {
      addLoop(
          plot, colour++, FigureSettings.eta(eta), MeanField.unbounded(POWER_LAW, model(eta)), 1);
    }
    return List.of(plot.note(PAPERS + TheoryKind.WAYS));
  }

  static List<Plot> criticalDegree() {
    MeanField field = MeanField.unbounded(POWER_LAW, model(0.7));
    List<Solution> all = new ArrayList<>(field.branches());
    range(0.15, 0.2, 10).forEach(p -> all.add(field.solutions(p).getLast()));
    Plot plot = new Plot("k-star", "Nodes above k* are congested.", "p", "k*");
    plot.logY().within(1, 300).note("η = 0.7; " + PAPERS);
    plot.over(all, Solution::p)
        .curve(Style.LINE, 0, "stable", at -> at.isStable() ? at.criticalDegree() : Double.NaN)
        .curve(Style.DASHED, 1, "unstable", at -> at.isStable() ? Double.NaN : at.criticalDegree());
    plot.formula(Style.DOTTED, -1, "largest and smallest degree", 0, 0.2, _ -> POWER_LAW.max());
    plot.formula(Style.DOTTED, -1, "", 0, 0.2, _ -> POWER_LAW.min());
    Lines at = PhaseDiagram.unbounded(POWER_LAW, model(0), List.of(0.7)).lines().getFirst();
    List<Double> marks = List.of(at.pc(), at.p2(), at.p3(), at.pc1());
    List<String> values = new ArrayList<>();
    for (int k = 0; k < marks.size(); k++) {
      double p = marks.get(k);
      String name = "p" + "₁₂₃₄".charAt(k);
      plot.over(List.of(1.0, 200.0), _ -> p).curve(Style.DOTTED, 6, "", degree -> degree);
      plot.label(p, 205, name);
      values.add(name + " = " + Require.show(p, 4));
    }
    return List.of(plot.note(String.join(", ", values) + "."));
  }

  static List<Plot> phaseDiagram() {
    PhaseDiagram diagram = PhaseDiagram.unbounded(POWER_LAW, model(0), range(0, 1, 200));
    return List.of(PhasePlot.of(diagram).note(PAPERS));
  }

  /** Adds rho against p over {@code unit}, going up and coming down. */
  static void addLoop(Plot plot, int colour, String label, MeanField field, double unit) {
    for (boolean down : List.of(false, true)) {
      List<Double> ps = down ? range(0.4, 0.001, 399) : range(0.0005, 0.3995, 399);
      plot.at(ps.stream().map(p -> p / unit).toList(), field.follow(ps, down))
          .curve(down ? Style.DASHED : Style.LINE, colour, down ? "" : label, Prediction::rho);
    }
  }

  private static Plot iterative(String name, String caption, Graph graph) {
    Plot plot = new Plot(name, caption + ".", "p / μ", "ρ");
    plot.note(graph + "; μ = 0.2. " + TheoryKind.ITERATIVE.lines() + TheoryKind.WAYS);
    int colour = 0;
    List<Double> ps = range(0.001, 0.399, 199);
    for (double eta : List.of(0.0, 0.25, 0.5, 0.75, 0.9, 1.0)) {
      Iterative solver = Iterative.fromFree(graph, Iterative.DEFAULT_ITERATIONS);
      ToDoubleFunction<Double> rho = p -> solver.solve(model(eta).withP(p)).rho();
      plot.over(ps, p -> p / MU).curve(Style.LINE, colour, FigureSettings.eta(eta), rho);
      plot.over(ps.reversed(), p -> p / MU).curve(Style.DASHED, colour++, "", rho);
    }
    return plot;
  }

  /** The paper's chi_1 - chi_2, as it writes them. The solver finds the same zeros another way. */
  static double deltaChi(double eta, double p, double critical) {
    Degrees degrees = POWER_LAW;
    double mean = degrees.mean();
    double free = critical * (1 - eta);
    double first = 0;
    double b = 0;
    for (int k = degrees.min(); k <= degrees.max(); k++) {
      first += k / mean * degrees.share(k) * Math.clamp(1 - free / k, 0, eta);
      b += degrees.share(k) * Math.max(0, 1 - k / free);
    }
    double a = mean / (free * (1 - MU));
    double c = 1 + a * p - b;
    return first - (1 - (c + Math.sqrt(c * c + 4 * a * b * p)) / (2 * a));
  }
}
