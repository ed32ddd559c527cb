package org.trophic.figure.draw;

import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.figure.Layer;
import org.trophic.figure.draw.Surface.Anchor;
import org.trophic.model.text.Numbers;

/** Draws as SVG, in which text stays text. */
final class SvgSurface implements Surface {
  private final StringBuilder svg = new StringBuilder();

  /** The width and height are the box's true size, in millimetres. */
  SvgSurface(Box box, double width, double height) {
    svg.append(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
        width="%smm" height="%smm" viewBox="0 0 %s %s" \
        font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="%s" stroke-linejoin="round">
        """
            .formatted(
                number(width),
                number(height),
                number(box.width()),
                number(box.height()),
                FONT_SIZE));
  }

  String finish() {
    return svg + "</svg>\n";
  }

  @Override
  public void line(double[] x, double[] y, int colour, Layer.Stroke stroke) {
    svg.append(
        "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"%s\""
            .formatted(hex(colour), Surface.width(stroke)));
    float[] dashes = Surface.dashes(stroke);
    if (dashes.length > 0) {
      svg.append(
          IntStream.range(0, dashes.length)
              .mapToObj(i -> number(dashes[i]))
              .collect(Collectors.joining(" ", " stroke-dasharray=\"", "\"")));
    }
    points(x, y);
  }

  @Override
  public void polygon(double[] x, double[] y, int colour) {
    svg.append("<polygon fill=\"" + hex(colour) + "\"");
    points(x, y);
  }

  @Override
  public void tint(double[] x, double[] y, int colour) {
    svg.append("<polygon fill=\"" + hex(colour) + "\" fill-opacity=\"" + TINT + "\"");
    points(x, y);
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, int colour) {
    String side = anchor == Anchor.START ? "start" : anchor == Anchor.END ? "end" : "middle";
    svg.append(
        "<text x=\"%s\" y=\"%s\" fill=\"%s\" text-anchor=\"%s\""
            .formatted(number(x), number(y + TextRun.DROP), hex(colour), side));
    if (anchor == Anchor.UPRIGHT) {
      svg.append(" transform=\"rotate(-90 " + number(x) + " " + number(y) + ")\"");
    }
    svg.append('>');
    double height = 0;
    for (TextRun run : TextRun.split(text)) {
      double next = run.raised() ? TextRun.RISE : 0;
      String letters =
          run.text().codePoints().mapToObj(SvgSurface::escaped).collect(Collectors.joining());
      svg.append(
          next == height
              ? letters
              : "<tspan dy=\"%s\" font-size=\"%s\">%s</tspan>"
                  .formatted(
                      number(height - next),
                      number(FONT_SIZE * (run.raised() ? TextRun.SMALL : 1)),
                      letters));
      height = next;
    }
    svg.append("</text>\n");
  }

  private static String escaped(int character) {
    return switch (character) {
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '&' -> "&amp;";
      case 0xfffe, 0xffff -> " ";
      default -> character >= 0xd800 && character < 0xe000 ? " " : Character.toString(character);
    };
  }

  @Override
  public void raster(int[] colours, int columns, Box box) {
    byte[] png = ImageSurface.png(ImageSurface.image(colours, columns), 96);
    svg.append("<image x=\"%s\" y=\"%s\"".formatted(number(box.left()), number(box.top())))
        .append(" width=\"%s\" height=\"%s\"".formatted(number(box.width()), number(box.height())))
        .append(" preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\"")
        .append(" xlink:href=\"data:image/png;base64," + Base64.getEncoder().encodeToString(png))
        .append("\"/>\n");
  }

  private void points(double[] x, double[] y) {
    svg.append(" points=\"");
    for (int i = 0; i < x.length; i++) {
      svg.append(i > 0 ? " " : "").append(number(x[i])).append(',').append(number(y[i]));
    }
    svg.append("\"/>\n");
  }

  private static String number(double pixels) {
    return Numbers.exact(Math.round(100 * pixels) / 100.0);
  }

  private static String hex(int colour) {
    return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
  }
}
