package org.trophic.ui.manual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Fits a table into a width: each row becomes lines of text, with tabs between the cells. */
final class Columns {
  private record Word(List<Span> spans, int width) {}

  private final ToIntFunction<Span> measure;
  private final int[] widths;
  private final int gap;

  /** Columns that are narrower than an even share keep their width, and the others wrap. */
  Columns(List<List<List<Span>>> rows, int room, int gap, ToIntFunction<Span> measure) {
    this.measure = measure;
    this.gap = gap;
    int count = rows.getFirst().size();
    int[] least = new int[count];
    widths = new int[count];
    for (List<List<Span>> row : rows) {
      for (int i = 0; i < count; i++) {
        var words = words(row.get(i)).stream().mapToInt(Word::width).summaryStatistics();
        least[i] = Math.max(least[i], words.getMax());
        widths[i] = Math.max(widths[i], (int) words.getSum());
      }
    }
    for (int limit = IntStream.of(widths).max().orElse(0);
        limit > 0 && IntStream.of(widths).sum() + gap * (count - 1) > room;
        limit--) {
      for (int i = 0; i < count; i++) {
        widths[i] = Math.max(least[i], Math.min(widths[i], limit));
      }
    }
  }

  /** Where the columns after the first begin. */
  int[] stops() {
    return IntStream.range(1, widths.length)
        .map(column -> Arrays.stream(widths, 0, column).sum() + column * gap)
        .toArray();
  }

  List<List<Span>> lines(List<List<Span>> row) {
    List<List<List<Span>>> cells =
        IntStream.range(0, widths.length).mapToObj(i -> wrap(row.get(i), widths[i])).toList();
    var lines = new ArrayList<List<Span>>();
    for (int i = 0; i < cells.stream().mapToInt(List::size).max().orElse(0); i++) {
      var line = new ArrayList<Span>();
      for (List<List<Span>> cell : cells) {
        line.addAll(i < cell.size() ? cell.get(i) : List.of());
        line.add(Span.plain("\t"));
      }
      line.removeLast();
      lines.add(line);
    }
    return lines;
  }

  private List<List<Span>> wrap(List<Span> cell, int width) {
    var lines = new ArrayList<List<Span>>();
    int left = 0;
    for (Word word : words(cell)) {
      if (lines.isEmpty() || word.width > left) {
        lines.add(new ArrayList<>());
        left = width;
      }
      lines.getLast().addAll(word.spans);
      left -= word.width;
    }
    return lines;
  }

  /** A word keeps the space after it, and may change its look, as code before a comma does. */
  private List<Word> words(List<Span> cell) {
    var words = new ArrayList<List<Span>>();
    for (Span span : cell) {
      for (String piece : span.text().split("(?<= )")) {
        if (words.isEmpty() || words.getLast().getLast().text().endsWith(" ")) {
          words.add(new ArrayList<>());
        }
        words.getLast().add(span.saying(piece));
      }
    }
    return words.stream()
        .map(spans -> new Word(spans, spans.stream().mapToInt(measure).sum()))
        .toList();
  }
}
