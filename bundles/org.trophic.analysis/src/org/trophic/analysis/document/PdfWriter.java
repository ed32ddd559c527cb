package org.trophic.analysis.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.analysis.Product;
import org.trophic.analysis.document.Block.Style;
import org.trophic.figure.Colours;
import org.trophic.figure.draw.Box;
import org.trophic.figure.draw.Figure;
import org.trophic.figure.draw.Page;
import org.trophic.figure.draw.Pdf;
import org.trophic.figure.draw.PdfSurface;
import org.trophic.figure.draw.Surface.Anchor;
import org.trophic.figure.math.Typeset;

/** Writes a document on pages of A4. Lengths are in points. */
final class PdfWriter {
  private static final double MILLIMETRE = Page.POINTS_PER_MILLIMETRE;
  private static final double MARGIN = 18 * MILLIMETRE;
  private static final double HEIGHT = 258 * MILLIMETRE;

  /** That of a figure of the usual size. */
  static final double WIDTH = 174 * MILLIMETRE;

  /** What is left beside a description. */
  static final double EQUATION_WIDTH = 0.64 * WIDTH;

  /** No picture is taller, so that its heading and command fit above it. */
  private static final double TALLEST = 0.85 * HEIGHT;

  private static final int SHADE = 0xf2f2f2;

  private final Pdf pdf;
  private final List<PdfSurface> pages = new ArrayList<>();
  private double used;

  private PdfWriter(Pdf pdf) {
    this.pdf = pdf;
  }

  static byte[] write(String title, List<Block> blocks) {
    try (var pdf = new Pdf(title)) {
      var writer = new PdfWriter(pdf);
      writer.paginate(
          IntStream.range(0, blocks.size())
              .mapToObj(i -> strips(blocks.get(i), blocks.get(Math.min(i + 1, blocks.size() - 1))))
              .flatMap(List::stream)
              .toList());
      writer.addFooters(title);
      return pdf.bytes();
    }
  }

  /** Strips that cling together start a new page if this one cannot hold them all. */
  private void paginate(List<Strip> strips) {
    newPage();
    for (int i = 0; i < strips.size(); i++) {
      Strip strip = strips.get(i);
      double needed = strip.height();
      if (i == 0 || !strips.get(i - 1).clings()) {
        for (int next = i; next + 1 < strips.size() && strips.get(next).clings(); next++) {
          needed += strips.get(next + 1).height();
        }
      }
      if (used > 0 && used + needed > HEIGHT) {
        newPage();
        strip.heads().forEach(this::place);
      }
      place(strip);
    }
  }

  private void newPage() {
    pages.add(pdf.page(210 * MILLIMETRE, 297 * MILLIMETRE).at(MARGIN, MARGIN, 1));
    used = 0;
  }

  private void place(Strip strip) {
    strip.painter().accept(pages.getLast().at(0, used, 1));
    used += strip.height();
  }

  private void addFooters(String title) {
    String left = Strip.wrapped(title, Style.NOTE, 0.4 * WIDTH).getFirst();
    double top = HEIGHT + 6 * MILLIMETRE;
    for (int i = 0; i < pages.size(); i++) {
      PdfSurface page = pages.get(i);
      Strip.write(page, left, Style.NOTE, 0, top, Anchor.START);
      Strip.write(
          page,
          "Page " + (i + 1) + " of " + pages.size(),
          Style.NOTE,
          WIDTH / 2,
          top,
          Anchor.MIDDLE);
      Strip.write(page, "Trophic " + Product.VERSION, Style.NOTE, WIDTH, top, Anchor.END);
    }
  }

  private static List<Strip> strips(Block block, Block next) {
    return switch (block) {
      case Block.Text text -> text(text.style(), text.text());
      case Block.Equation equation -> equation(equation);
      case Block.Picture picture ->
          List.of(picture(picture.figure(), next instanceof Block.Tabular));
      case Block.Tabular table -> PdfTable.strips(table);
    };
  }

  private static List<Strip> text(Style style, String text) {
    boolean isHeading = style.compareTo(Style.HEADING) <= 0;
    boolean clings = isHeading || style == Style.COMMAND;
    double indent = style == Style.COMMAND ? 5 : 0;
    double height = Strip.LEADING * style.size + indent / 2;
    var strips = new ArrayList<>(List.of(Strip.gap(isHeading ? 8 : 0)));
    for (String line : Strip.wrapped(text, style, WIDTH - 2 * indent)) {
      strips.add(
          new Strip(
              height,
              surface -> {
                if (style == Style.COMMAND) {
                  new Box(0, 0, WIDTH, height).fill(surface, SHADE);
                }
                Strip.write(surface, line, style, indent, indent / 4, Anchor.START);
              },
              clings));
    }
    if (style == Style.SECTION) {
      strips.add(Strip.rule(WIDTH, Colours.GREY, true));
    }
    strips.add(strips.removeLast().followedBy(4));
    return strips;
  }

  /** A description goes beside its equation if both fit there, and else below it. */
  private static List<Strip> equation(Block.Equation equation) {
    Typeset whole = equation.set();
    Typeset set =
        whole.scaled(Math.min(1, Math.min(WIDTH / whole.width(), TALLEST / whole.height())));
    double left = EQUATION_WIDTH + 10;
    List<String> lines = Strip.wrapped(equation.description(), Style.NOTE, WIDTH - left);
    List<String> beside = set.width() <= EQUATION_WIDTH && lines.size() <= 4 ? lines : List.of();
    double leading = Strip.LEADING * Style.NOTE.size;
    double height = Math.max(set.height(), leading * beside.size()) + 8;
    boolean below = beside.isEmpty() && !equation.description().isEmpty();
    var strips = new ArrayList<Strip>();
    strips.add(
        new Strip(
            height,
            surface -> {
              surface
                  .at(0, (height - set.height()) / 2 + set.ascent(), 1)
                  .fill(set.outline(), Colours.INK);
              for (int i = 0; i < beside.size(); i++) {
                Strip.write(
                    surface,
                    beside.get(i),
                    Style.NOTE,
                    left,
                    height / 2 + leading * (i - beside.size() / 2.0),
                    Anchor.START);
              }
            },
            below));
    strips.addAll(below ? text(Style.NOTE, equation.description()) : List.of());
    return strips;
  }

  /** At its true size, if the page can hold that. */
  private static Strip picture(Figure figure, boolean clings) {
    double width = figure.width() * MILLIMETRE;
    double height = figure.height() * MILLIMETRE;
    double scale = Math.min(1, Math.min(WIDTH / width, TALLEST / height));
    return new Strip(
        scale * height + 6,
        surface -> figure.paint(surface.at((WIDTH - scale * width) / 2, 0, scale), 0, 0),
        clings);
  }
}
