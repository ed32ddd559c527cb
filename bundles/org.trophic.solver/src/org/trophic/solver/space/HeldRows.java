package org.trophic.solver.space;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.trophic.solver.Recording;

/** Keeps the rows of a run from their recordings, until its mesh has passed its check. */
final class HeldRows {
  /** The share of Java's memory that rows may fill. */
  private static final double ROOM = 0.125;

  /** What a row takes besides its values, counted as values. */
  private static final int OVERHEAD = 6;

  private record Row(Recording.Rows taker, double[] values) {}

  private final Queue<Row> rows = new ArrayDeque<>();

  /** Whether there is room for the rows of a run, which has so many columns and nodes. */
  static boolean fits(List<Recording> recordings, double duration, int columns, double nodes) {
    double values = 0;
    for (Recording recording : recordings) {
      double width = recording instanceof Recording.Fields ? columns * nodes : columns;
      double count =
          switch (Samples.times(recording)) {
            case Recording.Every every -> 2 + duration / every.interval();
            case Recording.At at -> at.times().size();
            default -> 100_000;
          };
      values += (width + OVERHEAD) * count;
    }
    return values * Double.BYTES <= ROOM * Runtime.getRuntime().maxMemory();
  }

  /** Recordings at the same times, whose rows are held. */
  List<Recording> holding(List<Recording> recordings) {
    return recordings.stream().map(this::holding).toList();
  }

  private Recording holding(Recording recording) {
    Recording.Rows held = row -> rows.add(new Row(recording.rows(), row.clone()));
    return switch (recording) {
      case Recording.Every every -> new Recording.Every(every.interval(), held);
      case Recording.At at -> new Recording.At(at.times(), held);
      case Recording.Curve curve -> new Recording.Curve(held);
      case Recording.Fields fields -> new Recording.Fields(holding(fields.times()));
    };
  }

  void discard() {
    rows.clear();
  }

  /** Passes the rows on, in the order in which they came. */
  void release() {
    while (!rows.isEmpty()) {
      Row row = rows.remove();
      row.taker.accept(row.values);
    }
  }
}
