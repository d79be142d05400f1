package gridlock.cli.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.util.Arrays;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;

/**
 * Records a chart's shapes and text as SVG. Unlike the SVG libraries, it never asks for a system
 * font.
 */
final class SvgCanvas extends AbstractGraphics2D {
  private final String id;
  private final Svg svg = new Svg().add("<g>\n");
  private Rectangle2D openClip = new Rectangle2D.Double();
  private int clips;

  /** The id keeps the clips of several drawings on one page apart. */
  SvgCanvas(String id) {
    super(false);
    this.id = id;
    gc = new GraphicContext();
  }

  String document(Picture picture, int width, int height) {
    return svg.add("</g>\n").document(picture, width, height);
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    path(shape);
    svg.add(" fill=\"none\" stroke-linejoin=\"round\"")
        .attribute("stroke-width", Float.toString(stroke.getLineWidth()));
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      svg.attribute("stroke-dasharray", dashes[0] + " " + dashes[1]);
    }
    paint("stroke").add("/>\n");
  }

  @Override
  public void fill(Shape shape) {
    path(shape);
    paint("fill").add("/>\n");
  }

  @Override
  public void drawString(String text, float x, float y) {
    followClip();
    AffineTransform place = getTransform();
    place.translate(x, y);
    double[] matrix = new double[6];
    place.getMatrix(matrix);
    svg.add("<text transform=\"matrix(");
    Arrays.stream(matrix).forEach(this::number);
    svg.add(")\"").attribute("font-size", getFont().getSize());
    paint("fill").add(">").add(Report.escape(text)).add("</text>\n");
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return new PlainFont(font.getSize()).metrics();
  }

  @Override
  public void dispose() {}

  @Override
  public Graphics create() {
    throw unused();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw unused();
  }

  @Override
  public void setXORMode(Color colour) {
    throw unused();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw unused();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform place) {
    throw unused();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform place) {
    throw unused();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw unused();
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, int width, int height, ImageObserver observer) {
    throw unused();
  }

  private void path(Shape shape) {
    followClip();
    svg.add("<path d=\"");
    double[] points = new double[6];
    for (PathIterator path = shape.getPathIterator(getTransform()); !path.isDone(); path.next()) {
      int segment = path.currentSegment(points);
      svg.add("MLQCZ".substring(segment, segment + 1));
      int count = segment == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, segment);
      Arrays.stream(points, 0, count).forEach(this::number);
    }
    svg.add("\"");
  }

  private Svg paint(String attribute) {
    Color colour = (Color) getPaint();
    svg.attribute(attribute, Svg.colour(colour.getRGB()));
    return colour.getAlpha() == 255
        ? svg
        : svg.attribute(attribute + "-opacity", Float.toString(colour.getAlpha() / 255f));
  }

  private void followClip() {
    Shape clip = getClip();
    Rectangle2D bounds =
        clip == null
            ? new Rectangle2D.Double()
            : getTransform().createTransformedShape(clip).getBounds2D();
    if (!bounds.equals(openClip)) {
      openClip = bounds;
      clips++;
      Rectangle2D.Float box = new Rectangle2D.Float();
      box.setRect(bounds);
      svg.add(
          clip == null
              ? "</g>\n<g>\n"
              : "</g>\n<clipPath id=\"%s\"><rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/></clipPath>\n<g clip-path=\"url(#%1$s)\">\n"
                  .formatted(id + "-" + clips, box.x, box.y, box.width, box.height));
    }
  }

  private void number(double value) {
    svg.add((double) Math.round(Math.clamp(value, -1e6, 1e6) * 100) / 100 + " ");
  }

  private static UnsupportedOperationException unused() {
    return new UnsupportedOperationException("charts are drawn with shapes and text alone");
  }
}
