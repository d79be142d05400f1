package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.RunResult.Bin;
import gridlock.experiment.RunResult.DegreeClass;
import gridlock.experiment.RunResult.Moment;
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
    String since = " The measurement starts at t = " + Require.show(run.warmup(), 6) + ".";
    List<Plot> plots = new ArrayList<>();
    plots.add(
        series(
            "density",
            "The mean density." + since,
            run,
            Moment::density,
            theory.filter(known -> known.rho() == 0),
            Prediction::density));
    plots.add(
        series(
            "flux",
            "Accepted hops per node and unit time." + since,
            run,
            Moment::flux,
            theory,
            Prediction::flux));
    plots.add(distribution(run, theory.filter(known -> !known.queues().isEmpty())));
    if (run.degrees().size() > 1) {
      plots.add(
          byDegree(
                  "degrees",
                  "The mean queue by degree.",
                  "mean queue",
                  run,
                  theory,
                  RunResult.Queues::length)
              .logY());
      plots.add(fluctuations("fluctuations", run.degrees()));
      if (run.congested().mean() > 0 && run.rho().mean() > 0) {
        plots.add(
            byDegree(
                "growth",
                "The growth of the queues by degree.",
                "particles gained in unit time",
                run,
                theory,
                RunResult.Queues::growth));
      }
    }
    if (run.correlation().size() > 1) {
      plots.add(correlation("correlation", run));
    }
    plots.forEach(plot -> plot.noteFirst(conditions));
    return plots;
  }

  public static Plot fluctuations(String name, List<DegreeClass> degrees) {
    DoubleSummaryStatistics means =
        degrees.stream()
            .mapToDouble(one -> one.queues().length().mean())
            .filter(mean -> mean > 0)
            .summaryStatistics();
    return new Plot(
            name,
            "The variance of a queue against its mean, a point for each degree.",
            "mean queue",
            "variance")
        .logX()
        .logY()
        .curve(
            Style.POINTS,
            0,
            "simulation",
            degrees,
            one -> one.queues().length().mean(),
            one -> one.queues().variance())
        .formula(
            Style.LINE,
            -1,
            "mean (1 + mean)",
            means.getMin(),
            means.getMax(),
            mean -> mean * (1 + mean));
  }

  public static Plot correlation(String name, RunResult run) {
    List<Integer> distances = IntStream.range(1, run.correlation().size()).boxed().toList();
    return new Plot(
            name,
            "The correlation of queues along the lattice's axes, with C(0) = 1.",
            "distance r",
            "C(r)")
        .add(Style.POINTS, 0, "simulation", distances, r -> r, run.correlation()::get)
        .formula(Style.DASHED, -1, "independent queues", 1, distances.size(), _ -> 0);
  }

  private static Plot distribution(RunResult run, Optional<Prediction> theory) {
    Plot plot =
        new Plot(
            "queues",
            "The distribution of the queue length, over all nodes.",
            "queue length n",
            "P(n)");
    plot.logY()
        .add(Style.POINTS, 0, "simulation", run.queues(), RunPlots::middle, RunPlots::height);
    theory.ifPresent(
        known -> {
          List<Bin> bins = known.queues().stream().limit(run.queues().size()).toList();
          plot.note(TheoryKind.of(known).lines());
          plot.add(Style.LINE, -1, known.theory(), bins, RunPlots::middle, RunPlots::height);
        });
    return plot;
  }

  private static Plot series(
      String name,
      String caption,
      RunResult run,
      Function<Moment, Estimate> value,
      Optional<Prediction> theory,
      ToDoubleFunction<Prediction> level) {
    Plot plot =
        new Plot(name, caption, "time t", name)
            .add(Style.BAND, 0, "simulation ± standard error", run.series(), Moment::time, value);
    theory.ifPresent(
        known -> {
          double end = run.warmup() + run.time();
          plot.note(TheoryKind.of(known).lines());
          plot.formula(Style.DASHED, -1, known.theory(), 0, end, _ -> level.applyAsDouble(known));
        });
    return plot;
  }

  private static Plot byDegree(
      String name,
      String caption,
      String label,
      RunResult run,
      Optional<Prediction> theory,
      Function<RunResult.Queues, Estimate> value) {
    Function<DegreeClass, Estimate> y = one -> value.apply(one.queues());
    Plot plot = new Plot(name, caption, "degree k", label).logX();
    plot.add(Style.POINTS, 0, "simulation", run.degrees(), DegreeClass::degree, y);
    theory.ifPresent(
        known ->
            plot.note(TheoryKind.of(known).lines())
                .add(Style.LINE, -1, known.theory(), known.degrees(), DegreeClass::degree, y));
    return plot;
  }

  private static double middle(Bin bin) {
    return ((double) bin.shortest() + bin.longest()) / 2;
  }

  private static Estimate height(Bin bin) {
    return bin.probability().times(1 / (1.0 + bin.longest() - bin.shortest()));
  }
}
