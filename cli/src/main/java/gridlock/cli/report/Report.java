package gridlock.cli.report;

import gridlock.cli.output.Folder;
import gridlock.cli.output.Resources;
import gridlock.cli.output.Table;
import gridlock.internal.kernels.device.Devices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One self-contained page of tables and plots, and each plot as an SVG file beside it. */
public final class Report {
  /** Longer tables are cut; their files have all rows. */
  private static final int MAX_ROWS = 300;

  private static final Pattern UNSPELLABLE =
      Pattern.compile("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]");

  /** A part of the page. It is made only when the page is written. */
  private interface Part {
    String html(Folder folder, Consumer<String> warnings);
  }

  private final String title;
  private final List<Part> parts = new ArrayList<>();

  public Report(String title) {
    this.title = title;
  }

  public Report heading(String text) {
    return element("<h2>", text, "</h2>");
  }

  public Report paragraph(String text) {
    return element("<p>", text, "</p>");
  }

  public Report code(String text) {
    // A line may break between words, but not at the dashes of an option.
    parts.add(
        (_, _) ->
            "<pre><span>" + escape(text).replace(" --", "</span> <span>--") + "</span></pre>\n");
    return this;
  }

  public Report warnings(List<String> texts) {
    texts.forEach(text -> element("<p class=\"warning\">", text, "</p>"));
    return this;
  }

  /** A warning above all else. */
  public Report notice(String text) {
    parts.addFirst((_, _) -> "<p class=\"warning\">" + escape(text) + "</p>\n");
    return this;
  }

  public Report table(Table<?> table) {
    parts.add((_, _) -> html(table.cells()));
    return this;
  }

  public Report plots(List<? extends Picture> plots) {
    parts.add(
        (folder, warnings) ->
            plots.stream()
                .map(plot -> figure(plot, folder, warnings))
                .collect(Collectors.joining("", "<div class=\"plots\">\n", "</div>\n")));
    return this;
  }

  /** Adds what {@link #writeSection} returned. */
  public Report section(String html) {
    parts.add((_, _) -> html);
    return this;
  }

  /** Writes plots and their numbers at once, and returns their part of the page as HTML. */
  public static String writeSection(
      String heading, List<Plot> plots, Folder folder, Consumer<String> warnings) {
    plots.forEach(plot -> folder.write("plots/" + plot.name() + ".csv", plot.table()));
    return new Report("")
        .heading(heading).plots(plots).parts.stream()
            .map(part -> part.html(folder, warnings))
            .collect(Collectors.joining());
  }

  /** A plot that fails is left out with a warning. */
  public void write(Folder folder, Consumer<String> warnings) {
    StringBuilder page =
        new StringBuilder(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    page.append(
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n");
    page.append("<title>")
        .append(escape(title))
        .append("</title>\n<style>\n")
        .append(Resources.text("/gridlock/cli/report/report.css"));
    page.append("</style>\n</head>\n<body>\n<h1>").append(escape(title)).append("</h1>\n");
    parts.forEach(part -> page.append(part.html(folder, warnings)));
    folder.write("report.html", page.append("</body>\n</html>\n").toString());
  }

  /** Text as text, in HTML and in XML, which has no way to spell most control characters. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .transform(escaped -> UNSPELLABLE.matcher(escaped).replaceAll(" "));
  }

  private Report element(String open, String text, String close) {
    parts.add((_, _) -> open + escape(text) + close + "\n");
    return this;
  }

  private static String figure(Picture plot, Folder folder, Consumer<String> warnings) {
    try {
      if (!plot.isDrawable()) {
        return plot.omissions().isEmpty()
            ? ""
            : "<p>" + escape(plot.caption() + " " + String.join(" ", plot.omissions())) + "</p>\n";
      }
      String svg = plot.svg();
      folder.write("plots/" + plot.name() + ".svg", svg);
      return "<figure%s>\n%s%s<figcaption>%s</figcaption>\n</figure>\n"
          .formatted(
              plot.isWide() ? " class=\"wide\"" : "", svg, plot.controls(), escape(plot.caption()));
    } catch (RuntimeException | LinkageError | InternalError | java.awt.AWTError e) {
      String failure = "the plot " + plot.name() + " failed: " + Devices.cause(e);
      warnings.accept(failure);
      return "<p class=\"warning\">" + escape(failure) + "</p>\n";
    }
  }

  private static String html(List<List<String>> cells) {
    StringBuilder html = new StringBuilder("<div class=\"table\"><table>\n");
    for (int row = 0; row < Math.min(cells.size(), MAX_ROWS + 1); row++) {
      html.append("<tr>");
      for (String cell : cells.get(row)) {
        html.append(row == 0 ? "<th>" : "<td>")
            .append(escape(cell.replace(" +/- ", " ± ")))
            .append(row == 0 ? "</th>" : "</td>");
      }
      html.append("</tr>\n");
    }
    return html
        + "</table></div>\n"
        + (cells.size() > MAX_ROWS + 1 ? "<p>The other rows are in the CSV file.</p>\n" : "");
  }
}
