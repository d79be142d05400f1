package gridlock.cli.report;

import java.util.List;

/** What a page shows as a figure, and writes as an SVG file beside it. */
public interface Picture {
  /** The name of its files. */
  String name();

  String caption();

  /** Printed inside the SVG: what is held fixed, which theory is drawn, and what is not shown. */
  List<String> notes();

  /** Whether it has anything to draw. If not, a page says only what {@link #omissions} lists. */
  default boolean isDrawable() {
    return true;
  }

  /** Those of the notes that tell of values left out. */
  default List<String> omissions() {
    return List.of();
  }

  /** Whether it takes the page's whole width. */
  default boolean isWide() {
    return false;
  }

  String svg();

  /** HTML that follows the drawing on a page, and is no part of the file. */
  default String controls() {
    return "";
  }
}
