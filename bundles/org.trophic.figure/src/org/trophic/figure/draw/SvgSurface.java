package org.trophic.figure.draw;

import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.figure.Layer;
import org.trophic.model.text.Numbers;

/** Draws as SVG, in which text stays text. */
final class SvgSurface implements Surface {
  private final StringBuilder svg = new StringBuilder();

  SvgSurface(int width, int height) {
    svg.append(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"")
        .append(
            " width=\""
                + width
                + "\" height=\""
                + height
                + "\" viewBox=\"0 0 "
                + width
                + " "
                + height
                + "\"")
        .append(
            " font-family=\"Helvetica, Arial, sans-serif\" font-size=\""
                + FONT_SIZE
                + "\" stroke-linejoin=\"round\">\n");
  }

  String finish() {
    return svg + "</svg>\n";
  }

  @Override
  public void line(double[] x, double[] y, int colour, Layer.Stroke stroke) {
    svg.append(
        "<polyline fill=\"none\" stroke=\""
            + hex(colour)
            + "\" stroke-width=\""
            + Surface.width(stroke)
            + "\"");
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
  public void text(String text, double x, double y, Anchor anchor, int colour) {
    svg.append(
            "<text x=\""
                + number(x)
                + "\" y=\""
                + number(y + 0.35 * FONT_SIZE)
                + "\" fill=\""
                + hex(colour)
                + "\" text-anchor=\"")
        .append(anchor == Anchor.START ? "start" : anchor == Anchor.END ? "end" : "middle")
        .append(
            anchor == Anchor.UPRIGHT
                ? "\" transform=\"rotate(-90 " + number(x) + " " + number(y) + ")\">"
                : "\">");
    text.codePoints()
        .forEach(
            character ->
                svg.append(
                    switch (character) {
                      case '<' -> "&lt;";
                      case '>' -> "&gt;";
                      case '&' -> "&amp;";
                      default ->
                          character < ' '
                                  || character >= 0xd800 && character < 0xe000
                                  || character == 0xfffe
                                  || character == 0xffff
                              ? " "
                              : Character.toString(character);
                    }));
    svg.append("</text>\n");
  }

  @Override
  public void raster(int[] colours, int columns, Box box) {
    svg.append(
            "<image x=\""
                + number(box.left())
                + "\" y=\""
                + number(box.top())
                + "\" width=\""
                + number(box.width())
                + "\" height=\""
                + number(box.height()))
        .append(
            "\" preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" xlink:href=\"data:image/png;base64,")
        .append(
            Base64.getEncoder()
                .encodeToString(ImageSurface.png(ImageSurface.image(colours, columns))))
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
