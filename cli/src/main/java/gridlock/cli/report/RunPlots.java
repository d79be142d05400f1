package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.RunResult.Bin;
import gridlock.experiment.RunResult.DegreeClass;
import gridlock.experiment.RunResult.Moment;
import gridlock.experiment.RunResult.Queues;
import gridlock.internal.Require;
import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of a run. */
public final class RunPlots {
  private RunPlots() {}

  public static List<Plot> of(RunResult run, String conditions, Optional<Prediction> theory) {
    Plot density = series("density", "The mean density.", run, Moment::density);
    Plot flux = series("flux", "Accepted hops per node and unit time.", run, Moment::flux);
    theory
        .filter(free -> free.rho() == 0)
        .ifPresent(free -> level(density, run, free, free.density()));
    theory.ifPresent(known -> level(flux, run, known, known.flux()));
    List<Plot> plots = new ArrayList<>(List.of(density, flux, distribution(run, theory)));
    if (run.degrees().size() > 1) {
      Plot lengths = new Plot("degrees", "The mean queue by degree.", "degree k", "mean queue");
      plots.add(byDegree(lengths.logY(), run, theory, Queues::length));
      plots.add(fluctuations(run.degrees().stream().map(DegreeClass::queues).toList()));
      if (run.congested().mean() > 0 && run.rho().mean() > 0) {
        String caption = "The growth of the queues by degree.";
        Plot growth = new Plot("growth", caption, "degree k", "particles gained in unit time");
        plots.add(byDegree(growth, run, theory, Queues::growth));
      }
    }
    if (run.correlation().size() > 1) {
      plots.add(correlation("correlation", run));
    }
    plots.forEach(plot -> plot.noteFirst(conditions));
    return plots;
  }

  public static Plot correlation(String name, RunResult run) {
    List<Integer> distances = IntStream.range(1, run.correlation().size()).boxed().toList();
    String caption = "The correlation of queues along the lattice's axes, with C(0) = 1.";
    Plot plot = new Plot(name, caption, "distance r", "C(r)");
    plot.over(distances, r -> r).add(Style.POINTS, 0, "simulation", run.correlation()::get);
    return plot.formula(Style.DASHED, -1, "independent queues", 1, distances.size(), _ -> 0);
  }

  private static Plot fluctuations(List<Queues> classes) {
    ToDoubleFunction<Queues> mean = queues -> queues.length().mean();
    DoubleSummaryStatistics means =
        classes.stream().mapToDouble(mean).filter(x -> x > 0).summaryStatistics();
    String caption = "The variance of a queue against its mean, a point for each degree.";
    Plot plot = new Plot("fluctuations", caption, "mean queue", "variance").logX().logY();
    plot.over(classes, mean).curve(Style.POINTS, 0, "simulation", Queues::variance);
    return plot.formula(
        Style.LINE, -1, "mean (1 + mean)", means.getMin(), means.getMax(), x -> x * (1 + x));
  }

  private static Plot distribution(RunResult run, Optional<Prediction> theory) {
    String caption = "The distribution of the queue length, over all nodes.";
    Plot plot = new Plot("queues", caption, "queue length n", "P(n)").logY();
    plot.over(run.queues(), RunPlots::middle).add(Style.POINTS, 0, "simulation", RunPlots::height);
    if (theory.isPresent() && !theory.get().queues().isEmpty()) {
      List<Bin> bins = theory.get().queues().stream().limit(run.queues().size()).toList();
      plot.note(TheoryKind.of(theory.get()).lines());
      plot.over(bins, RunPlots::middle)
          .add(Style.LINE, -1, theory.get().theory(), RunPlots::height);
    }
    return plot;
  }

  private static Plot series(
      String name, String what, RunResult run, Function<Moment, Estimate> y) {
    String since = " The measurement starts at t = " + Require.show(run.warmup(), 6) + ".";
    Plot plot = new Plot(name, what + since, "time t", name);
    plot.over(run.series(), Moment::time).add(Style.BAND, 0, "simulation ± standard error", y);
    return plot;
  }

  /** Adds a theory's stationary value, over the whole run. */
  private static void level(Plot plot, RunResult run, Prediction theory, double value) {
    plot.note(TheoryKind.of(theory).lines());
    plot.formula(Style.DASHED, -1, theory.theory(), 0, run.warmup() + run.time(), _ -> value);
  }

  private static Plot byDegree(
      Plot plot, RunResult run, Optional<Prediction> theory, Function<Queues, Estimate> value) {
    Function<DegreeClass, Estimate> y = value.compose(DegreeClass::queues);
    plot.logX().over(run.degrees(), DegreeClass::degree).add(Style.POINTS, 0, "simulation", y);
    if (theory.isPresent()) {
      Prediction known = theory.get();
      plot.note(TheoryKind.of(known).lines());
      plot.over(known.degrees(), DegreeClass::degree).add(Style.LINE, -1, known.theory(), y);
    }
    return plot;
  }

  private static double middle(Bin bin) {
    return ((double) bin.shortest() + bin.longest()) / 2;
  }

  private static Estimate height(Bin bin) {
    return bin.probability().times(1 / (1.0 + bin.longest() - bin.shortest()));
  }
}
