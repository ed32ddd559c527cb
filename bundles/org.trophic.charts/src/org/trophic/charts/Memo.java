package org.trophic.charts;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.trophic.solver.Monitor;

/**
 * Remembers the last result that was computed to the end, so that a change that cannot affect it
 * costs nothing.
 */
final class Memo<R> {
  private Optional<Map.Entry<Object, R>> last = Optional.empty();

  /** Only a view's worker thread calls it. */
  R get(Object key, Monitor monitor, Supplier<R> computation) {
    if (last.isPresent() && last.get().getKey().equals(key)) {
      return last.get().getValue();
    }
    R value = computation.get();
    last =
        monitor.isCancelled()
            ? Optional.empty()
            : Optional.of(new AbstractMap.SimpleImmutableEntry<>(key, value));
    return value;
  }
}
