package org.trophic.data.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.trophic.model.text.Numbers;

/** Writes CSV with commas, points and line feeds in every locale. Numbers read back exactly. */
public final class CsvWriter {
  private final Appendable out;
  private final StringBuilder line = new StringBuilder();

  /** Each row reaches the output in one call. */
  public CsvWriter(Appendable out) {
    this.out = out;
  }

  public CsvWriter(Appendable out, List<String> header) {
    this(out);
    cells(header);
  }

  public void accept(double[] row) {
    for (double value : row) {
      line.append(Numbers.exact(value)).append(',');
    }
    endLine();
  }

  /** Writes a row of numbers and texts. What is not a number leaves its cell empty. */
  public void cells(List<?> row) {
    for (Object cell : row) {
      line.append(
              cell instanceof Double number
                  ? number.isNaN() ? "" : Numbers.exact(number)
                  : cell instanceof String text ? quoted(text) : cell)
          .append(',');
    }
    endLine();
  }

  /**
   * A spreadsheet would run a text that starts like a formula, unless an apostrophe precedes it.
   */
  private static String quoted(String text) {
    String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    return safe.chars().anyMatch(character -> ",\"\n\r".indexOf(character) >= 0)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }

  private void endLine() {
    line.setCharAt(line.length() - 1, '\n');
    try {
      out.append(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    line.setLength(0);
  }
}
