package org.trophic.analysis.document;

import java.util.List;
import java.util.stream.IntStream;
import org.trophic.analysis.Table;
import org.trophic.figure.draw.Figure;
import org.trophic.figure.math.Typeset;

/** A part of a document, as both writers take it. Every text in one is plain, and never markup. */
sealed interface Block {
  /** How a text is set, with its size in points. */
  enum Style {
    TITLE(20, 0x222222),
    SECTION(14, 0x1f4e79),
    HEADING(11.5, 0x222222),
    BODY(10, 0x222222),
    CELL(9, 0x222222),
    NOTE(8.5, 0x555555),
    COMMAND(8.5, 0x222222),
    FAULT(10, 0xb00020);

    final double size;
    final int colour;

    Style(double size, int colour) {
      this.size = size;
      this.colour = colour;
    }
  }

  record Text(Style style, String text) implements Block {}

  /** Its lengths are in points. The LaTeX is for those who cannot see it. */
  record Equation(Typeset set, String latex, String description) implements Block {}

  record Picture(Figure figure, String svg) implements Block {}

  record Tabular(Table table) implements Block {
    /** Whether a column holds numbers, which line up on the right. */
    boolean isNumeric(int column) {
      return table.rows().stream().allMatch(row -> row.get(column) instanceof Number);
    }

    /** The columns that hold anything. */
    List<Integer> filled() {
      return IntStream.range(0, table.columns().size())
          .filter(
              column ->
                  table.rows().stream().anyMatch(row -> !Table.text(row.get(column)).isEmpty()))
          .boxed()
          .toList();
    }
  }
}
