package org.trophic.io.data;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.CancellationException;
import org.trophic.solver.Monitor;

/** Rows on which any pass ends with a {@link CancellationException} once a monitor cancels. */
final class WatchedRows extends AbstractList<Row> implements RandomAccess {
  private final List<Row> rows;
  private final Monitor monitor;

  WatchedRows(List<Row> rows, Monitor monitor) {
    this.rows = rows;
    this.monitor = monitor;
  }

  static void check(Monitor monitor) {
    if (monitor.isCancelled()) {
      throw new CancellationException();
    }
  }

  @Override
  public Row get(int index) {
    check(monitor);
    return rows.get(index);
  }

  @Override
  public int size() {
    return rows.size();
  }
}
