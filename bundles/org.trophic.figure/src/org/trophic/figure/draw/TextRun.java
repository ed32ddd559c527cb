package org.trophic.figure.draw;

import java.awt.geom.AffineTransform;
import java.text.Normalizer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * A part of a text in a file. Exponents, as in m⁻², are ordinary letters made small and raised,
 * since fonts such as the bundled one lack some of their signs.
 */
record TextRun(String text, boolean raised) {
  static final double SMALL = 0.72;
  static final double RISE = 0.36 * Surface.FONT_SIZE;

  /** How far the baseline lies below the middle of a text. */
  static final double DROP = 0.35 * Surface.FONT_SIZE;

  private static final Pattern PARTS = Pattern.compile("([⁰¹²³⁴-⁻]+)|[^⁰¹²³⁴-⁻]+");

  /** Control characters become spaces. */
  static List<TextRun> split(String text) {
    return PARTS
        .matcher(text.replaceAll("\\p{Cc}", " "))
        .results()
        .map(
            part ->
                part.group(1) == null
                    ? new TextRun(part.group(), false)
                    : new TextRun(Normalizer.normalize(part.group(), Normalizer.Form.NFKC), true))
        .toList();
  }

  static double width(String text) {
    return split(text).stream().mapToDouble(TextRun::advance).sum();
  }

  private double advance() {
    return (raised ? SMALL : 1) * Lettering.widthOf(text);
  }

  /** Gives each part with the map that takes its lettering to its place on a surface. */
  static void place(
      String text,
      double x,
      double y,
      Surface.Anchor anchor,
      BiConsumer<String, AffineTransform> each) {
    AffineTransform pen = AffineTransform.getTranslateInstance(x, y);
    pen.quadrantRotate(anchor == Surface.Anchor.UPRIGHT ? -1 : 0);
    double before = anchor == Surface.Anchor.START ? 0 : anchor == Surface.Anchor.END ? 1 : 0.5;
    pen.translate(-before * width(text), DROP);
    for (TextRun run : split(text)) {
      var start = new AffineTransform(pen);
      if (run.raised) {
        start.concatenate(new AffineTransform(SMALL, 0, 0, SMALL, 0, -RISE));
      }
      each.accept(run.text, start);
      pen.translate(run.advance(), 0);
    }
  }
}
