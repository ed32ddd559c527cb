package org.trophic.ui.manual;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.PaintObjectEvent;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.trophic.ui.Theme;
import org.trophic.ui.manual.Span.Look;
import org.trophic.ui.manual.Typesetter.Kind;
import org.trophic.ui.manual.Typesetter.Line;

/** Shows one page, with the words of a query marked. */
final class PageView {
  private static final int MARGIN = 20;

  /** Longer lines, in heights of the text, are hard to read. */
  private static final int LONGEST = 52;

  private final Book book;
  private final StyledText text;
  private final ResourceManager resources;
  private final Map<String, Optional<Image>> pictures = new HashMap<>();
  private List<Line> lines = List.of();
  private Section section;
  private String query = "";
  private int width;

  PageView(Composite parent, Book book) {
    this.book = book;
    section = book.sections().getFirst();
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    resources = new LocalResourceManager(JFaceResources.getResources(), text);
    text.setCaret(null);
    text.setLineSpacing(2);
    text.addListener(SWT.Paint, this::paintRules);
    text.addPaintObjectListener(this::paintPicture);
    text.addListener(
        SWT.Resize,
        event -> {
          if (text.getClientArea().width != width) {
            refresh();
          }
        });
    text.addListener(
        SWT.Dispose, event -> pictures.values().forEach(image -> image.ifPresent(Image::dispose)));
    Theme.follow(text, this::refresh);
  }

  StyledText control() {
    return text;
  }

  /** The section that was last asked for. */
  Section section() {
    return section;
  }

  /** Scrolls to a section, and on to its first marked word if that is out of sight. */
  void show(Section wanted, String words) {
    section = wanted;
    query = words;
    typeset();
    int heading = lines.stream().map(Line::section).toList().indexOf(section);
    int start = text.getOffsetAtLine(heading);
    text.setCaretOffset(start);
    scrollTo(heading);
    hits()
        .filter(hit -> hit.start() >= start)
        .min(Comparator.comparingInt(MatchResult::start))
        .map(hit -> text.getLineAtOffset(hit.start()))
        .filter(
            line ->
                lines.get(line).section() == section
                    && text.getLinePixel(line + 1) > text.getClientArea().height)
        .ifPresent(line -> text.setTopIndex(line - 2));
  }

  /** Blank space after the end lets the last lines reach the top too. */
  void scrollTo(int line) {
    text.setTopIndex(line);
    if (text.getLinePixel(line) > 0) {
      text.setLineVerticalIndent(
          lines.size(), text.getLineVerticalIndent(lines.size()) + text.getLinePixel(line));
      text.setTopIndex(line);
    }
  }

  private void refresh() {
    int top = text.getTopIndex();
    int before = Math.max(1, lines.size());
    typeset();
    text.setTopIndex(top * lines.size() / before);
  }

  private void typeset() {
    var letters = new Letters(resources);
    text.setFont(letters.font(Span.plain("")));
    text.setBackground(Theme.paper());
    text.setForeground(Theme.ink());
    width = text.getClientArea().width;
    int room = Math.clamp(width - 2 * MARGIN, 1, LONGEST * text.getLineHeight());
    text.setMargins(MARGIN, 0, Math.max(0, width - MARGIN - room), 0);
    var gc = new GC(text);
    lines =
        book.page(section).stream()
            .flatMap(
                each ->
                    Typesetter.set(
                        each,
                        room,
                        span -> {
                          gc.setFont(letters.font(span));
                          return gc.stringExtent(span.text()).x;
                        })
                        .stream())
            .toList();
    gc.dispose();
    text.setText(
        lines.stream().map(line -> Span.text(line.spans()) + "\n").collect(Collectors.joining()));
    var styles = new ArrayList<StyleRange>();
    for (int i = 0; i < lines.size(); i++) {
      int start = text.getOffsetAtLine(i);
      for (Span span : lines.get(i).spans()) {
        StyleRange style = letters.style(span, start);
        picture(span)
            .map(Image::getBounds)
            .ifPresent(
                size -> {
                  int shown = Math.min(size.width, room);
                  style.metrics = new GlyphMetrics(size.height * shown / size.width, 0, shown);
                });
        styles.add(style);
        start += style.length;
      }
    }
    text.setStyleRanges(
        styles.stream().filter(style -> style.length > 0).toArray(StyleRange[]::new));
    hits().forEach(this::mark);
    for (int i = 0; i < lines.size(); i++) {
      place(i, lines.get(i));
    }
  }

  private void place(int index, Line line) {
    text.setLineVerticalIndent(index, line.gap());
    text.setLineIndent(index, 1, line.indent());
    text.setLineWrapIndent(
        index, 1, line.indent() + IntStream.of(line.stops()).findFirst().orElse(0));
    text.setLineTabStops(index, 1, line.stops());
    text.setLineBackground(index, 1, line.kind() == Kind.CODE ? Letters.tint() : null);
  }

  private Stream<MatchResult> hits() {
    return Search.patterns(query).stream().flatMap(word -> word.matcher(text.getText()).results());
  }

  private void mark(MatchResult hit) {
    for (StyleRange style : text.getStyleRanges(hit.start(), hit.end() - hit.start())) {
      style.background = Letters.marker();
      text.setStyleRange(style);
    }
  }

  private Optional<Image> picture(Span span) {
    return span.is(Look.PICTURE)
        ? pictures.computeIfAbsent(
            section.resolve(span.target()),
            file ->
                book.picture(section, span.target())
                    .map(bytes -> new Image(text.getDisplay(), new ByteArrayInputStream(bytes))))
        : Optional.empty();
  }

  private void paintPicture(PaintObjectEvent event) {
    GlyphMetrics box = event.style.metrics;
    if (event.style.data instanceof Span span) {
      event.gc.setInterpolation(SWT.HIGH);
      picture(span)
          .ifPresent(
              image ->
                  event.gc.drawImage(
                      image,
                      0,
                      0,
                      image.getBounds().width,
                      image.getBounds().height,
                      event.x,
                      event.y + event.ascent - box.ascent,
                      box.width,
                      box.ascent));
    }
  }

  private void paintRules(Event event) {
    event.gc.setForeground(Letters.rule());
    for (int i = text.getLineIndex(event.y);
        i <= text.getLineIndex(event.y + event.height) && i < lines.size();
        i++) {
      Line line = lines.get(i);
      if (line.kind() == Kind.ROW) {
        int y = text.getLinePixel(i) + line.gap() / 2 - 1;
        event.gc.drawLine(MARGIN + line.indent(), y, width - text.getRightMargin(), y);
      }
    }
  }
}
