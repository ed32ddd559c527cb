package org.trophic.analysis;

import java.io.Writer;

/** Where an analysis that runs as a command can write. */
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
}
