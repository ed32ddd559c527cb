package org.trophic.data;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** Can cancel the reading of a table, and hears how much of it is done, from 0 to 1. */
public record Watcher(BooleanSupplier cancelled, DoubleConsumer listener) {
  public static final Watcher NONE = new Watcher(() -> false, share -> {});
}
