package org.trophic.analysis.document;

import java.awt.geom.PathIterator;
import java.util.List;
import java.util.Locale;
import org.trophic.analysis.Product;
import org.trophic.analysis.Table;
import org.trophic.analysis.document.Block.Style;
import org.trophic.figure.math.Typeset;
import org.trophic.model.text.Numbers;

/** Writes a document as one page, which runs no script and loads nothing. */
final class HtmlWriter {
  /** On a screen, all but the figures is set this much larger than on paper. */
  private static final double ENLARGEMENT = 1.15;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8"/>
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"/>
      <meta name="viewport" content="width=device-width, initial-scale=1"/>
      <style>
      body { max-width: 200mm; margin: 2em auto; padding: 0 1em; color: #222; background: #fff; overflow-wrap: anywhere;
        font: 11pt/1.4 Helvetica, Arial, 'Liberation Sans', sans-serif }
      h1, h2, h3 { font-weight: normal; margin: 1.5em 0 0.4em; break-after: avoid }
      h2 { border-bottom: 1px solid #ccc }
      pre { background: #f2f2f2; padding: 0.4em 0.6em; white-space: pre-wrap; break-after: avoid }
      figure { margin: 0.6em 0; text-align: center; break-inside: avoid }
      svg { max-width: 100%; height: auto }
      .equation { display: flex; align-items: center; justify-content: space-between; gap: 1em; margin: 0.6em 0 }
      .equation p { flex: 0 0 33%; margin: 0 }
      .table { overflow-x: auto; margin: 0.8em 0 }
      table { border-collapse: collapse; border-bottom: 1px solid #999; overflow-wrap: normal }
      caption { text-align: left; color: #555; white-space: nowrap }
      th { border: solid #999; border-width: 1px 0 }
      th, td { padding: 0.15em 0.7em; text-align: left; vertical-align: top }
      .number { text-align: right }
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  private HtmlWriter() {}

  static String write(String title, List<Block> blocks) {
    var writer = new HtmlWriter();
    for (Style style : Style.values()) {
      writer.html.append(
          ".%s { font-size: %spt; color: #%06x }\n"
              .formatted(name(style), number(ENLARGEMENT * style.size), style.colour));
    }
    writer.html.append("</style>\n<title>" + escaped(title) + "</title>\n</head>\n<body>\n");
    blocks.forEach(writer::block);
    writer.element("footer", name(Style.NOTE), "Made by Trophic " + Product.VERSION);
    return writer.html + "</body>\n</html>\n";
  }

  private void block(Block block) {
    switch (block) {
      case Block.Text text -> element(tag(text.style()), name(text.style()), text.text());
      case Block.Equation equation -> equation(equation);
      case Block.Picture picture ->
          html.append(
              "<figure>" + picture.svg().substring(picture.svg().indexOf("<svg")) + "</figure>\n");
      case Block.Tabular table -> table(table);
    }
  }

  private static String tag(Style style) {
    return switch (style) {
      case TITLE -> "h1";
      case SECTION -> "h2";
      case HEADING -> "h3";
      case COMMAND -> "pre";
      case BODY, CELL, NOTE, FAULT -> "p";
    };
  }

  private void equation(Block.Equation equation) {
    Typeset set = equation.set().scaled(ENLARGEMENT);
    String width = number(set.width() + 2);
    String height = number(set.height() + 2);
    html.append(
            "<div class=\"equation\"><svg role=\"img\" aria-label=\"" + escaped(equation.latex()))
        .append(
            "\" width=\"%1$spt\" height=\"%2$spt\" viewBox=\"-1 %3$s %1$s %2$s\">"
                .formatted(width, height, number(-set.ascent() - 1)))
        .append("<path fill=\"currentColor\" d=\"");
    var points = new double[6];
    for (PathIterator step = set.outline().getPathIterator(null); !step.isDone(); step.next()) {
      int kind = step.currentSegment(points);
      html.append("MLQCZ".charAt(kind));
      int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
      for (int i = 0; i < count; i++) {
        html.append(i > 0 ? " " : "").append(number(points[i]));
      }
    }
    html.append("\"/></svg>");
    if (!equation.description().isEmpty()) {
      element("p", name(Style.NOTE), equation.description());
    }
    html.append("</div>\n");
  }

  private void table(Block.Tabular block) {
    List<Integer> columns = block.filled();
    List<String> kinds =
        columns.stream().map(column -> block.isNumeric(column) ? "number" : "").toList();
    html.append("<div class=\"table\"><table class=\"cell\">");
    element("caption", "", block.table().title());
    html.append("<thead>");
    row("th", block.table().columns(), columns, kinds);
    html.append("</thead><tbody>");
    block.table().rows().forEach(row -> row("td", row, columns, kinds));
    html.append("</tbody></table></div>\n");
  }

  private void row(String tag, List<?> cells, List<Integer> columns, List<String> kinds) {
    html.append("<tr>");
    for (int i = 0; i < columns.size(); i++) {
      element(tag, kinds.get(i), Table.text(cells.get(columns.get(i))));
    }
    html.append("</tr>");
  }

  private void element(String tag, String kind, String text) {
    html.append(
        "<"
            + tag
            + (kind.isEmpty() ? "" : " class=\"" + kind + "\"")
            + ">"
            + escaped(text)
            + "</"
            + tag
            + ">\n");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\ufffe\\uffff]", " ");
  }

  private static String name(Style style) {
    return style.name().toLowerCase(Locale.ROOT);
  }

  private static String number(double length) {
    return Numbers.exact(Math.round(100 * length) / 100.0);
  }
}
