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
    return section(element("h2", text));
  }

  public Report paragraph(String text) {
    return section(element("p", text));
  }

  public Report code(String text) {
    // A line may break between words, but not at the dashes of an option.
    String words = escape(text).replace(" --", "</span> <span>--");
    return section("<pre><span>" + words + "</span></pre>\n");
  }

  public Report warnings(List<String> texts) {
    texts.forEach(text -> section(warning(text)));
    return this;
  }

  /** A warning above all else. */
  public Report notice(String text) {
    parts.addFirst((_, _) -> warning(text));
    return this;
  }

  public Report table(Table<?> table) {
    return section(html(table.cells()));
  }

  public Report plots(List<? extends Picture> plots) {
    parts.add((folder, warnings) -> figures(plots, folder, warnings));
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
    return element("h2", heading) + figures(plots, folder, warnings);
  }

  /** A plot that fails is left out with a warning. */
  public void write(Folder folder, Consumer<String> warnings) {
    StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n");
    page.append("<meta charset=\"utf-8\">\n");
    page.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    page.append("<link rel=\"icon\" href=\"data:,\">\n" + element("title", title) + "<style>\n");
    page.append(Resources.text("/gridlock/cli/report/report.css"));
    page.append("</style>\n</head>\n<body>\n" + element("h1", title));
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

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  private static String warning(String text) {
    return "<p class=\"warning\">" + escape(text) + "</p>\n";
  }

  private static String figures(List<? extends Picture> plots, Folder out, Consumer<String> warn) {
    return plots.stream()
        .map(plot -> figure(plot, out, warn))
        .collect(Collectors.joining("", "<div class=\"plots\">\n", "</div>\n"));
  }

  private static String figure(Picture plot, Folder folder, Consumer<String> warnings) {
    try {
      if (!plot.isDrawable()) {
        String omitted = String.join(" ", plot.omissions());
        return omitted.isEmpty() ? "" : element("p", plot.caption() + " " + omitted);
      }
      String svg = plot.svg();
      folder.write("plots/" + plot.name() + ".svg", svg);
      return "<figure%s>\n%s%s<figcaption>%s</figcaption>\n</figure>\n"
          .formatted(
              plot.isWide() ? " class=\"wide\"" : "", svg, plot.controls(), escape(plot.caption()));
    } catch (RuntimeException | LinkageError | InternalError | java.awt.AWTError e) {
      String failure = "the plot " + plot.name() + " failed: " + Devices.cause(e);
      warnings.accept(failure);
      return warning(failure);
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
