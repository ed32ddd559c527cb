package org.trophic.analysis.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.data.write.CsvWriter;
import org.trophic.figure.Polylines;
import org.trophic.model.Model;
import org.trophic.solver.Recording;
import org.trophic.solver.fit.Observations;

/**
 * A simulation's rows, kept for drawing in bounded memory. Once it is full, each short stretch of
 * time keeps only the rows that hold its extremes, so no peak is ever lost.
 */
public final class Trace implements Recording.Rows {
  /** A legend has no more entries than this, and thinning watches no more columns. */
  public static final int MOST_CURVES = 12;

  private final List<String> names;
  private final int capacity;
  private final double stretch;
  private final int watched;
  private final double[][] columns;
  private int size;

  /** Keeps about {@code mostValues} numbers of a run that lasts {@code duration}. */
  public Trace(Model model, double duration, int mostValues) {
    this(Observations.observable(model), duration, mostValues);
  }

  /** The same for any columns after the time. */
  public Trace(List<String> curves, double duration, int mostValues) {
    names = Stream.concat(Stream.of("t"), curves.stream()).toList();
    watched = Math.min(MOST_CURVES, names.size() - 1);
    capacity = Math.max(4_000, mostValues / names.size());
    stretch = duration / (capacity / (4 * watched + 4));
    columns = new double[names.size()][256];
  }

  /** The names of a row's entries: the time, the states and the outputs. */
  public static List<String> columnNames(Model model) {
    return Stream.concat(Stream.of("t"), Observations.observable(model).stream()).toList();
  }

  public List<String> names() {
    return names;
  }

  public int size() {
    return size;
  }

  public double value(int row, int column) {
    return columns[column][row];
  }

  public String csv() {
    var text = new StringBuilder();
    var csv = new CsvWriter(text, names);
    IntStream.range(0, size)
        .forEach(
            row -> csv.accept(Arrays.stream(columns).mapToDouble(column -> column[row]).toArray()));
    return text.toString();
  }

  public double[] column(int column) {
    return Arrays.copyOf(columns[column], size);
  }

  @Override
  public void accept(double[] row) {
    if (size == capacity) {
      thin();
    }
    for (int column = 0; column < columns.length; column++) {
      if (size == columns[column].length) {
        columns[column] = Arrays.copyOf(columns[column], Math.min(capacity, 2 * size));
      }
      columns[column][size] = row[column];
    }
    size++;
  }

  private void thin() {

    double[] times = columns[0];
    var kept = new BitSet();
    for (int first = 0, end = 0; first < size; first = end) {
      double index = Math.floor((times[first] - times[0]) / stretch);
      while (end < size && Math.floor((times[end] - times[0]) / stretch) == index) {
        end++;
      }
      kept.set(first);
      // The columns that are not watched get evenly spaced rows.
      for (int row = first;
          watched < columns.length - 1 && row < end;
          row += Math.ceilDiv(end - first, watched)) {
        kept.set(row);
      }
      for (int column = 1; column <= watched; column++) {
        Polylines.markExtremes(columns[column], first, end, kept);
      }
    }
    int[] rows = kept.stream().toArray();
    for (double[] column : columns) {
      for (int row = 0; row < rows.length; row++) {
        column[row] = column[rows[row]];
      }
    }
    size = rows.length;
  }
}
