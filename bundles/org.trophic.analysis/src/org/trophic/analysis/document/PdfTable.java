package org.trophic.analysis.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.analysis.Table;
import org.trophic.analysis.document.Block.Style;
import org.trophic.figure.Colours;
import org.trophic.figure.draw.Surface.Anchor;

/** Sets a table on pages. One that is too wide goes on below, with its first column again. */
final class PdfTable {
  private static final double GUTTER = 14;

  /** A table with no more rows is never broken. */
  private static final int SHORT = 14;

  private record Column(int index, double width, boolean isNumeric) {}

  private PdfTable() {}

  static List<Strip> strips(Block.Tabular block) {
    List<Column> columns =
        narrowed(block.filled().stream().map(index -> column(block, index)).toList());
    var strips = new ArrayList<Strip>();
    String caption = block.table().title();
    var part = new ArrayList<Column>();
    for (Column column : columns) {
      if (width(part) + column.width() > PdfWriter.WIDTH) {
        strips.addAll(part(block.table(), caption, List.copyOf(part)));
        part.subList(1, part.size()).clear();
        caption = block.table().title() + ", continued";
      }
      part.add(column);
    }
    strips.addAll(part(block.table(), caption, part));
    return strips;
  }

  private static Column column(Block.Tabular block, int index) {
    double widest =
        Stream.concat(
                Stream.of(block.table().columns().get(index)),
                block.table().rows().stream().map(row -> Table.text(row.get(index))))
            .mapToDouble(text -> Strip.width(text, Style.CELL))
            .max()
            .orElse(0);
    return new Column(index, widest + 1 + GUTTER, block.isNumeric(index));
  }

  /** The widest columns wrap their texts, down to a quarter of the page. */
  private static List<Column> narrowed(List<Column> columns) {
    List<Column> narrow = columns;
    for (double most = PdfWriter.WIDTH;
        width(narrow) > PdfWriter.WIDTH && most > PdfWriter.WIDTH / 4;
        most -= GUTTER) {
      double limit = most;
      narrow =
          columns.stream()
              .map(
                  each -> new Column(each.index(), Math.min(limit, each.width()), each.isNumeric()))
              .toList();
    }
    return narrow;
  }

  private static double width(List<Column> columns) {
    return columns.stream().mapToDouble(Column::width).sum();
  }

  private static List<Strip> part(Table table, String caption, List<Column> columns) {
    Strip rule = Strip.rule(width(columns), Colours.GREY, true);
    var heads = new ArrayList<>(List.of(rule));
    heads.addAll(row(table.columns(), columns, true, List.of()));
    heads.add(rule);
    var strips = new ArrayList<Strip>();
    strips.add(
        new Strip(
            Strip.LEADING * Style.NOTE.size + 1,
            surface -> Strip.write(surface, caption, Style.NOTE, 0, 0, Anchor.START),
            true));
    strips.addAll(heads);
    int count = table.rows().size();
    for (int i = 0; i < count; i++) {
      strips.addAll(
          row(table.rows().get(i), columns, count <= SHORT || i < 2 || i >= count - 3, heads));
    }
    strips.add(Strip.rule(width(columns), Colours.GREY, false).followedBy(8));
    return strips;
  }

  private static List<Strip> row(
      List<?> cells, List<Column> columns, boolean clings, List<Strip> heads) {
    List<List<String>> texts =
        columns.stream()
            .map(
                column ->
                    Strip.wrapped(
                        Table.text(cells.get(column.index())), Style.CELL, column.width() - GUTTER))
            .toList();
    int lines = texts.stream().mapToInt(List::size).max().orElse(0);
    return IntStream.range(0, lines)
        .mapToObj(
            line ->
                new Strip(
                    Strip.LEADING * Style.CELL.size,
                    surface -> {
                      double left = GUTTER / 2;
                      for (int i = 0; i < columns.size(); i++) {
                        Column column = columns.get(i);
                        if (line < texts.get(i).size()) {
                          double x = column.isNumeric() ? left + column.width() - GUTTER : left;
                          Strip.write(
                              surface,
                              texts.get(i).get(line),
                              Style.CELL,
                              x,
                              0,
                              column.isNumeric() ? Anchor.END : Anchor.START);
                        }
                        left += column.width();
                      }
                    },
                    clings || line < lines - 1,
                    heads))
        .toList();
  }
}
