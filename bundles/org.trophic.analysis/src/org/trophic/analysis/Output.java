package org.trophic.analysis;

import java.io.Writer;
import java.util.List;
import java.util.function.Supplier;
import org.trophic.figure.draw.Figure;

/** Where the work of an analysis goes: a command's streams and files, or memory. */
public interface Output {
  /** For results alone. */
  Writer out();

  void note(Object message);

  /**
   * Starts on cells, some of which were done before, and gives what to run after each other one.
   *
   * @param always whether to show progress even without a terminal
   */
  Runnable countCells(long before, long total, boolean always);

  /** Whether a figure is wanted. */
  default boolean draws(Request request) {
    return request.choices().has(Analysis.PLOT);
  }

  /** Takes the figure, which a command writes to its file. */
  default void draw(Request request, Supplier<Figure> figure) {
    request.draw(figure);
  }

  /**
   * Takes what stands beside the figure. A command has no use for it, since its report says more.
   */
  default void tabulate(Supplier<List<Table>> tables, List<String> notes) {}
}
