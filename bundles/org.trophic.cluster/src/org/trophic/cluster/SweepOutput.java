package org.trophic.cluster;

import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Request;
import org.trophic.analysis.Table;
import org.trophic.analysis.report.RowOutput;
import org.trophic.analysis.sweep.SweepDoubts;
import org.trophic.analysis.sweep.SweepMap;
import org.trophic.analysis.sweep.SweepTable;
import org.trophic.data.write.Json;
import org.trophic.solver.Sweep;

/**
 * Takes a sweep's lines, one in each call: its label, its header, then its rows. It gives CSV or
 * JSON, and fills in the map.
 */
final class SweepOutput implements Appendable, Flushable {
  private final Writer out;
  private final String header;
  private final int firstResult;
  private final Optional<RowOutput> json;
  private final boolean labelled;
  private final Optional<SweepMap> map;
  private final SweepDoubts doubts;
  private final Optional<String> omission;
  private long row = -2;

  SweepOutput(Writer out, Request request, Sweep sweep, boolean labelled, Optional<SweepMap> map) {
    this.out = out;
    this.labelled = labelled;
    this.map = map;
    List<String> columns = SweepTable.header(request.model(), sweep);
    header = String.join(",", columns) + "\n";
    firstResult = sweep.axes().size() + 1;
    boolean isJson = request.choices().has(Analysis.JSON);
    json = isJson ? Optional.of(new RowOutput(out, columns, true)) : Optional.empty();
    omission = request.omission();
    doubts = new SweepDoubts(request.model(), sweep);
  }

  @Override
  public SweepOutput append(@Nullable CharSequence line) {
    if (row >= 0 && (json.isPresent() || map.isPresent() || doubts.arePossible())) {
      List<Object> cells = SweepTable.parse(String.valueOf(line).strip());
      json.ifPresent(rows -> rows.cells(cells));
      doubts.add(cells.subList(firstResult, cells.size()));
      map.ifPresent(picture -> picture.add(row, cells.subList(firstResult, cells.size())));
    }
    try {
      // The header in a partial file from Trophic 1.0 may repeat a name.
      out.append(json.isPresent() || row == -2 && !labelled ? "" : row == -1 ? header : line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    row++;
    return this;
  }

  @Override
  public SweepOutput append(@Nullable CharSequence text, int start, int end) {
    return append(String.valueOf(text).substring(start, end));
  }

  @Override
  public SweepOutput append(char character) {
    return append(String.valueOf(character));
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  /** Ends the output, and gives its notes. */
  List<String> finish() {
    List<String> notes = Table.joined(doubts.notes(), omission.stream().toList());
    json.ifPresent(rows -> rows.finish(new Json().with("cells", row).with("notes", notes)));
    return notes;
  }
}
