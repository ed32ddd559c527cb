package org.trophic.analysis;

import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.trophic.model.Model;
import org.trophic.solver.Monitor;
import org.trophic.solver.Scan;

/**
 * Remembers the last result that was computed to the end, so that a change that cannot affect it
 * costs nothing.
 */
public final class Memo<R> {
  private Optional<Map.Entry<Object, R>> last = Optional.empty();

  /**
   * A model's text without the scanned values: while it stays the same, so does the scans' result.
   */
  public static String apartFrom(Model model, List<Scan> scans) {
    return model
        .defined()
        .withUnchecked(
            scans.stream().collect(Collectors.toMap(Scan::parameter, scan -> 0.0, (a, b) -> a)))
        .text();
  }

  public R get(Object key, Monitor monitor, Supplier<R> computation) {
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
