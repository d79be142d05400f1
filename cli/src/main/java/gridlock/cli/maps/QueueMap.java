package gridlock.cli.maps;

import gridlock.cli.report.ColourScale;
import gridlock.cli.report.Picture;
import gridlock.cli.report.Svg;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The network in one state, or in several side by side, with a colour bar. */
record QueueMap(
    String name,
    String caption,
    String conditions,
    Shapes shapes,
    ColourScale scale,
    String label,
    List<Panel> panels,
    String controls)
    implements Picture {
  /** A state, as values by mark, under its heading. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Panel(String heading, double[] marks) {
    DoubleStream values() {
      return Arrays.stream(marks);
    }
  }

  private static final int TOP = 24;
  private static final int GAP = 7;

  /** Panels side by side are drawn at this share of their size. */
  private static final double SHRINK = 0.55;

  @Override
  public List<String> notes() {
    return Stream.concat(Stream.of(conditions), shapes.notes().stream()).toList();
  }

  @Override
  public boolean isWide() {
    return panels.size() > 1;
  }

  @Override
  public String svg() {
    double shrink = isWide() ? SHRINK : 1;
    int side = (int) Math.round(shrink * Shapes.SIDE);
    Svg svg = new Svg();
    int left = GAP;
    for (Panel panel : panels) {
      svg.add("<g class=\"heading\">");
      svg.text(left + side / 2.0, TOP - 8, 14, Svg.Anchor.MIDDLE, panel.heading()).add("</g>\n");
      svg.add("<g transform=\"translate(" + left + " " + TOP + ") scale(" + shrink + ")\">\n");
      // Names and values would be wrong as soon as the slider moved.
      shapes.draw(svg, panel.marks(), scale, !isWide() && controls.isEmpty());
      svg.add("</g>\n");
      left += side + GAP;
    }
    scale.draw(svg, left, TOP, side, label);
    return svg.document(this, left + ColourScale.WIDTH, TOP + side + 6);
  }
}
