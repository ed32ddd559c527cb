package org.trophic.figure.math;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Typeset mathematics. The first use takes some tenths of a second, so keep it off the UI thread.
 *
 * @param outline to be filled by the non-zero rule. It starts at the origin, which is on the first
 *     baseline, and y runs downwards
 * @param ascent how far it reaches above that baseline
 * @param descent how far it reaches below
 */
public record Typeset(Shape outline, double width, double ascent, double descent) {
  static final Typeset EMPTY = new Typeset(new Path2D.Float(), 0, 0, 0);

  private static final Pattern BREAK = Pattern.compile("\\\\allowbreak");

  /** An {@code &} that is neither escaped nor in cases. */
  private static final Pattern ALIGNED = Pattern.compile("((?:(?!\\\\begin).)*?)(?<!\\\\)&(.*)");

  /** Left sides up to this many times the size of the letters are lined up. */
  private static final double ALIGNED_WIDTH = 3;

  /**
   * One line of mathematics mode, with letters of a size. LaTeX that is faulty, or has a command
   * that Trophic itself never writes, is shown as its text.
   */
  public static Typeset of(String latex, double size) {
    return lines(List.of(latex), size, Double.POSITIVE_INFINITY).getFirst();
  }

  /**
   * Lines that are lined up at their {@code &}, and broken at {@code \allowbreak} to keep within a
   * width. One that cannot be broken enough stays wider.
   */
  public static List<Typeset> lines(List<String> lines, double size, double width) {
    List<Matcher> sides = lines.stream().map(ALIGNED::matcher).toList();
    List<Typeset> lefts =
        sides.stream().map(side -> side.matches() ? piece(side.group(1), size) : EMPTY).toList();
    double column =
        lefts.stream()
            .mapToDouble(Typeset::width)
            .filter(each -> each <= ALIGNED_WIDTH * size)
            .max()
            .orElse(0);
    var set = new ArrayList<Typeset>();
    for (int i = 0; i < lines.size(); i++) {
      Typeset left = lefts.get(i);
      boolean isEquation = left.width > 0;
      Typeset start = isEquation ? EMPTY.with(left, Math.max(0, column - left.width), 0) : EMPTY;
      String rest = sides.get(i).matches() ? sides.get(i).group(2) : lines.get(i);
      set.add(
          flow(
              start, isEquation ? "{}" + rest : rest, size, width, isEquation ? column + size : 0));
    }
    return set;
  }

  private static Typeset flow(
      Typeset start, String latex, double size, double width, double indent) {
    Typeset done = EMPTY;
    Typeset row = start;
    boolean isFirst = true;
    for (String part : BREAK.split(latex)) {
      Typeset piece = piece(part, size);
      if (!isFirst && row.width + piece.width > width) {
        done = done.above(row, size);
        row = EMPTY.with(piece, indent, 0);
      } else {
        row = row.with(piece, row.width, 0);
      }
      isFirst = false;
    }
    return done.above(row, size);
  }

  private static Typeset piece(String latex, double size) {
    return latex.isBlank() ? EMPTY : Typesetter.set(latex).scaled(size);
  }

  public double height() {
    return ascent + descent;
  }

  public Typeset scaled(double factor) {
    return new Typeset(
        new Path2D.Float(outline, AffineTransform.getScaleInstance(factor, factor)),
        factor * width,
        factor * ascent,
        factor * descent);
  }

  /** This with a row below it. Rows of plain words come out evenly spaced. */
  private Typeset above(Typeset row, double size) {
    var padded =
        new Typeset(
            row.outline,
            row.width,
            Math.max(row.ascent, 0.8 * size),
            Math.max(row.descent, 0.28 * size));
    return this == EMPTY ? padded : with(padded, 0, descent + 0.2 * size + padded.ascent);
  }

  /** This and another, whose origin is put at a place. */
  private Typeset with(Typeset other, double x, double y) {
    var both = new Path2D.Float(outline);
    both.append(other.outline.getPathIterator(AffineTransform.getTranslateInstance(x, y)), false);
    return new Typeset(
        both,
        Math.max(width, x + other.width),
        Math.max(ascent, other.ascent - y),
        Math.max(descent, other.descent + y));
  }
}
