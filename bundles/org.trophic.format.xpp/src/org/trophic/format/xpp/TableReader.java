package org.trophic.format.xpp;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.format.xpp.Entry.Table;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Numbers;
import org.trophic.model.text.TextFile;
import org.trophic.solver.service.TableFiles;

/**
 * Reads {@code table w % 11 0 1 formula} or {@code table w file}. As in XPPAUT, w is then linear
 * between its values, and goes straight on beyond its ends.
 */
final class TableReader {
  private static final int MOST_VALUES = 100_000;

  private final Line line;
  private final Cursor cursor;
  private final Token name;

  TableReader(Line line, Cursor cursor) {
    this.line = line;
    this.cursor = cursor;
    name = cursor.name();
  }

  List<Entry> read() {
    if (cursor.sees(0, "@")) {
      throw Unsupported.TABLE.at(cursor.peek());
    }
    return cursor.accept("%") ? ofFormula() : ofFile(line.code().split("\\s+", 3));
  }

  private List<Entry> ofFormula() {
    Table table = table(cursor.number(), cursor.number(), cursor.number(), List.of(), false);
    Formula formula = new FormulaReader(cursor).sum();
    cursor.expectEnd();
    var time = new Token(Token.Kind.NAME, "t", name.span());
    return List.of(
        table,
        new Declaration(Kind.FUNCTION, table.nodes(), List.of(time), formula, cursor.comment()),
        function(
            "%1$s.from(a,x)=%1$s.at(a)+(%1$s.at(a+%2$s)-%1$s.at(a))*(x-a)/%2$s", table.spacing()),
        function(
            "%1$s(x)=%1$s.from(%2$s+%3$s*min(max(flr((x-%2$s)/%3$s),0),%4$s),x)",
            table.range().low(), table.spacing(), table.count() - 2));
  }

  /**
   * The file has a line each for the count, the two ends and the values. An i before the count asks
   * for steps.
   */
  private List<Entry> ofFile(String[] words) {
    if (words.length < 3) {
      throw cursor.unexpected("% or a file's name");
    }
    List<String> lines = lines(words[2]);
    String count = lines.isEmpty() ? "" : lines.getFirst().strip();
    if (count.startsWith("s")) {
      throw Unsupported.TABLE.at(line.span(), words[2]);
    }
    boolean steps = count.startsWith("i");
    IntToDoubleFunction number =
        index ->
            Numbers.parse(
                    index == 0
                        ? count.substring(steps ? 1 : 0)
                        : index < lines.size() ? lines.get(index) : "")
                .orElseThrow(
                    () ->
                        line.error(
                            "%s:%s: expected a number alone on this line"
                                .formatted(words[2], index + 1)));
    int size = (int) Math.clamp(number.applyAsDouble(0), 0, MOST_VALUES + 1);
    List<Double> values =
        IntStream.range(3, 3 + (size > MOST_VALUES ? 0 : size))
            .mapToDouble(number)
            .boxed()
            .toList();
    Table table = table(size, number.applyAsDouble(1), number.applyAsDouble(2), values, steps);
    double low = table.range().low();
    return List.of(
        table,
        new Declaration(
            Kind.INPUT,
            table.nodes(),
            List.of(),
            new Formula.Literal(0, name.span()),
            "from " + words[2]),
        function(
            "%1$s(x)=%1$s.at(x)+%2$s*"
                + (steps ? "(x-%3$s)*(x<=%6$s)" : "min(x-%3$s,0)")
                + "+%4$s*max(x-%5$s,0)",
            (values.get(1) - values.get(0)) / table.spacing(),
            low,
            (values.getLast() - values.get(size - 2)) / table.spacing(),
            table.range().high(),
            low - table.spacing()));
  }

  private List<String> lines(String path) {
    try {
      return TextFile.read(TableFiles.file(line.source(), path), Limits.FILE_MEGABYTES)
          .lines()
          .toList();
    } catch (ModelException e) {
      throw line.error(e.problems().getFirst().toString());
    }
  }

  private Table table(double count, double low, double high, List<Double> values, boolean steps) {
    if (count < 2 || count > MOST_VALUES || !(low < high && Double.isFinite(high - low))) {
      throw line.error(
          "a table goes from low to high, with from 2 to 100,000 values, which is the limit");
    }
    var nodes = new Token(Token.Kind.NAME, name.text() + ".at", name.span());
    return new Table(
        Cursor.key(name.text()), nodes, (int) count, new Range(low, high), values, steps);
  }

  /** A function in XPPAUT's own words, from a form that takes the table's name and some numbers. */
  private Entry function(String form, double... numbers) {
    Stream<String> texts =
        Arrays.stream(numbers)
            .mapToObj(each -> (each < 0 ? "(%s)" : "%s").formatted(Numbers.exact(each)));
    String text = form.formatted(Stream.concat(Stream.of(name.text()), texts).toArray());
    return new EntryReader(new Line(line.source(), line.number(), List.of(text), false))
        .read()
        .getFirst();
  }
}
