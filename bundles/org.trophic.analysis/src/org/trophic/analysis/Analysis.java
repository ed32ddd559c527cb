package org.trophic.analysis;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trophic.figure.draw.Figure;

/**
 * An analysis, as a view needs it. An object may remember its last result, so it serves one thread.
 *
 * @param <R> the result
 */
public interface Analysis<R> {
  Description description();

  /**
   * Does the work. On the way it may offer parts of the result, which cost nothing unless taken.
   */
  R compute(Request request, Consumer<Supplier<R>> partial);

  /** It is quick, and heeds the options that are marked as drawing. It may hold no plot. */
  Figure figure(Request request, R result);
}
