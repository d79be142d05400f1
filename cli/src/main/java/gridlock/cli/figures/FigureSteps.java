package gridlock.cli.figures;

import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Report;
import gridlock.cli.resume.Steps;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A step for each figure, which writes its SVG and CSV files. */
public record FigureSteps(
    List<Figure> figures, FigureSettings settings, Folder folder, Terminal terminal)
    implements Steps<FigureSteps.Drawn> {
  /** A finished figure, with its part of the page. */
  public record Drawn(String name, double seconds, String html) {}

  @Override
  public Map<String, Supplier<Drawn>> byName() {
    Map<String, Supplier<Drawn>> steps = new LinkedHashMap<>();
    figures.forEach(figure -> steps.put(figure.toString(), () -> draw(figure)));
    return steps;
  }

  @Override
  public Settings conditions() {
    Settings conditions = new Settings();
    settings
        .routers()
        .ifPresent(map -> conditions.putCases(List.of(map), List.of(FigureSettings.model(0))));
    return conditions;
  }

  @Override
  public Outcome outcome(List<Drawn> results) {
    Report report =
        new Report("The figures of De Martino, Dall'Asta, Bianconi and Marsili (arXiv:0906.3945)");
    report.paragraph(
        "Points and bands are simulations, with one standard error; lines are theory. "
            + (settings.full()
                ? "Graphs have the paper's sizes."
                : "Sizes are reduced; --full uses the paper's."));
    Map<String, Object> seconds = new LinkedHashMap<>();
    for (Drawn figure : results) {
      report.section(figure.html());
      seconds.put(figure.name(), figure.seconds());
    }
    Outcome outcome = new Outcome();
    outcome.summary.putAll(
        Json.object("figures", List.copyOf(seconds.keySet()), "timing", seconds));
    settings.routers().ifPresent(map -> outcome.summary.put("graph", Columns.graph(map)));
    outcome.printed.add(Table.of(seconds, "figure", "seconds"));
    outcome.page = Optional.of(() -> report.warnings(terminal.warnings()));
    return outcome;
  }

  @Override
  public void write(Encoder out, Drawn figure) {
    out.putText(figure.name());
    out.putDouble(figure.seconds());
    out.putText(figure.html());
  }

  @Override
  public Drawn read(Decoder in) {
    return new Drawn(in.getText(), in.getDouble(), in.getText());
  }

  private Drawn draw(Figure figure) {
    terminal.note(
        "drawing " + figure + (figure == figures.getFirst() ? ", seed " + settings.seed() : ""));
    long start = System.nanoTime();
    String html =
        Report.writeSection(figure.title(), figure.draw(settings), folder, terminal::warn);
    return new Drawn(
        figure.toString(), Math.rint((double) (System.nanoTime() - start) / 1e8) / 10, html);
  }
}
