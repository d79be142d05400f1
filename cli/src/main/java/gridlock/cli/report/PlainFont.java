package gridlock.cli.report;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;

/**
 * A sans-serif font that measures itself, roughly as Helvetica. Cluster nodes often have no fonts,
 * and an SVG's text is set by its viewer anyway.
 */
final class PlainFont extends Font {
  private static final long serialVersionUID = 1;
  private static final float ASCENT = 0.9f;
  private static final float DESCENT = 0.25f;

  PlainFont(int points) {
    super(SANS_SERIF, PLAIN, points);
  }

  @Override
  public Rectangle2D getStringBounds(String text, FontRenderContext context) {
    double width = text.chars().mapToDouble(PlainFont::width).sum();
    return new Rectangle2D.Double(0, -ASCENT * size, width * size, (ASCENT + DESCENT) * size);
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new LineMetrics() {
      @Override
      public int getNumChars() {
        return text.length();
      }

      @Override
      public float getAscent() {
        return ASCENT * size;
      }

      @Override
      public float getDescent() {
        return DESCENT * size;
      }

      @Override
      public float getLeading() {
        return 0;
      }

      @Override
      public float getHeight() {
        return getAscent() + getDescent();
      }

      @Override
      public int getBaselineIndex() {
        return ROMAN_BASELINE;
      }

      @Override
      public float[] getBaselineOffsets() {
        return new float[3];
      }

      @Override
      public float getStrikethroughOffset() {
        return -getAscent() / 3;
      }

      @Override
      public float getStrikethroughThickness() {
        return 1;
      }

      @Override
      public float getUnderlineOffset() {
        return getDescent() / 2;
      }

      @Override
      public float getUnderlineThickness() {
        return 1;
      }
    };
  }

  FontMetrics metrics() {
    return new FontMetrics(this) {
      @Override
      public int getHeight() {
        return Math.round((ASCENT + DESCENT) * size);
      }

      @Override
      public int getAscent() {
        return Math.round(ASCENT * size);
      }

      @Override
      public int stringWidth(String text) {
        return (int) Math.round(font.getStringBounds(text, getFontRenderContext()).getWidth());
      }
    };
  }

  static double width(int c) {
    if ("ijl.,:;'|! ".indexOf(c) >= 0) {
      return 0.26;
    }
    if ("ftrI()/-*⁻⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(c) >= 0) {
      return 0.34;
    }
    return "mwMW%".indexOf(c) >= 0 ? 0.83 : Character.isUpperCase(c) ? 0.69 : 0.556;
  }
}
