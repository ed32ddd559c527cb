package org.trophic.analysis.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.data.write.CsvWriter;
import org.trophic.data.write.Json;
import org.trophic.solver.Recording;

/**
 * Streams rows as CSV or JSON. Nothing is written before the first row, so a refusal leaves no
 * output.
 */
public final class RowOutput implements Recording.Rows {
  private final Writer out;
  private final List<String> columns;
  private final boolean json;
  private @Nullable CsvWriter csv;
  private boolean started;

  public RowOutput(Writer out, List<String> columns, boolean json) {
    this.out = out;
    this.columns = columns;
    this.json = json;
  }

  @Override
  public void accept(double[] row) {
    if (json) {
      cells(row);
    } else {
      csv().accept(row);
    }
  }

  /** Adds a row to the JSON: an array or a list. */
  public void cells(Object row) {
    write((started ? "," : opening()) + "\n    " + Json.element(row));
    started = true;
  }

  /** Ends the rows; JSON goes on with the members of the summary. */
  public void finish(Json summary) {
    if (json) {
      write((started ? "" : opening()) + "\n  ]," + summary.toString().substring(1));
    } else {
      csv();
    }
  }

  private CsvWriter csv() {
    CsvWriter writer = csv;
    if (writer == null) {
      writer = new CsvWriter(out, columns);
      csv = writer;
    }
    return writer;
  }

  private String opening() {
    return "{\n  \"columns\": " + Json.element(columns) + ",\n  \"rows\": [";
  }

  private void write(String text) {
    try {
      out.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
