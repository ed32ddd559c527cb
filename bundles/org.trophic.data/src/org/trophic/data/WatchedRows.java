package org.trophic.data;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.CancellationException;

/** Rows on which any pass ends with a {@link CancellationException} once a watcher cancels. */
final class WatchedRows extends AbstractList<Row> implements RandomAccess {
  private final List<Row> rows;
  private final Watcher watcher;

  WatchedRows(List<Row> rows, Watcher watcher) {
    this.rows = rows;
    this.watcher = watcher;
  }

  static void check(Watcher watcher) {
    if (watcher.cancelled().getAsBoolean()) {
      throw new CancellationException();
    }
  }

  @Override
  public Row get(int index) {
    check(watcher);
    return rows.get(index);
  }

  @Override
  public int size() {
    return rows.size();
  }
}
