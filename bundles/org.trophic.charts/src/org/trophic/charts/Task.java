package org.trophic.charts;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trophic.analysis.Request;

/**
 * Computes a result off the UI thread, so it must touch no widget. It may show parts on the way.
 *
 * @param <R> the result
 */
public interface Task<R> {
  R run(Request request, Consumer<Supplier<R>> partial);
}
