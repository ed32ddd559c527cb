package org.trophic.ui.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.trophic.ui.manual.Span.Look;

/** Turns a page into lines for a text widget, which wraps all but those of tables. */
final class Typesetter {
  /**
   * Lengths are in pixels.
   *
   * @param gap the space above
   * @param stops the tab stops; a line that wraps goes on from the first
   */
  record Line(Section section, List<Span> spans, Kind kind, int gap, int indent, int[] stops) {}

  /** A row is the first line of a table's row, and has a rule above it. */
  enum Kind {
    TEXT,
    CODE,
    ROW
  }

  private final List<Line> lines = new ArrayList<>();
  private final Section section;
  private final ToIntFunction<Span> measure;
  private final int width;
  private final int em;

  private Typesetter(Section section, int width, ToIntFunction<Span> measure) {
    this.section = section;
    this.width = width;
    this.measure = measure;
    em = measure.applyAsInt(Span.plain("m"));
  }

  static List<Line> set(Section section, int width, ToIntFunction<Span> measure) {
    var typesetter = new Typesetter(section, width, measure);
    section.blocks().forEach(block -> typesetter.block(block, 0));
    return typesetter.lines;
  }

  private void add(List<Span> spans, Kind kind, double gap, int indent, int... stops) {
    lines.add(new Line(section, spans, kind, (int) (gap * em), indent, stops));
  }

  private void block(Node block, int indent) {
    switch (block) {
      case Heading heading ->
          add(
              switch (heading.getLevel()) {
                case 1 -> Span.of(block, Look.BOLD, Look.TITLE);
                case 2 -> Span.of(block, Look.BOLD, Look.HEADING);
                default -> Span.of(block, Look.BOLD);
              },
              Kind.TEXT,
              1.5,
              0);
      case Paragraph first
          when block.getParent() instanceof ListItem item && block.getPrevious() == null -> {
        var spans = new ArrayList<>(Span.of(block));
        spans.addFirst(Span.plain(mark(item) + "\t"));
        add(spans, Kind.TEXT, 0.4, indent - 2 * em, 2 * em);
      }
      case Paragraph paragraph -> add(Span.of(block), Kind.TEXT, 0.8, indent);
      case FencedCodeBlock code -> code(code.getLiteral(), indent);
      case IndentedCodeBlock code -> code(code.getLiteral(), indent);
      case TableBlock table -> table(table, indent);
      default -> {
        int inner =
            block instanceof ListItem || block instanceof BlockQuote ? indent + 2 * em : indent;
        Span.children(block).forEach(child -> block(child, inner));
      }
    }
  }

  private static String mark(ListItem item) {
    return item.getParent() instanceof OrderedList list
        ? list.getMarkerStartNumber() + Span.children(list).indexOf(item) + "."
        : "  •";
  }

  private void code(String code, int indent) {
    double gap = 0.8;
    for (String line : code.split("\n")) {
      add(List.of(Span.plain(line, Look.CODE)), Kind.CODE, gap, indent + em, 2 * em);
      gap = 0;
    }
  }

  private void table(TableBlock table, int indent) {
    var rows = new ArrayList<List<List<Span>>>();
    for (TableRow row : Span.within(table, TableRow.class).toList()) {
      rows.add(
          Span.children(row).stream()
              .map(cell -> rows.isEmpty() ? Span.of(cell, Look.BOLD) : Span.of(cell))
              .toList());
    }
    var columns = new Columns(rows, width - indent - em, 3 * em / 2, measure);
    for (List<List<Span>> row : rows) {
      boolean head = row == rows.getFirst();
      List<List<Span>> wrapped = columns.lines(row);
      for (int i = 0; i < wrapped.size(); i++) {
        add(
            wrapped.get(i),
            i > 0 || head ? Kind.TEXT : Kind.ROW,
            i > 0 ? 0 : head ? 1 : 0.6,
            indent,
            columns.stops());
      }
    }
  }
}
