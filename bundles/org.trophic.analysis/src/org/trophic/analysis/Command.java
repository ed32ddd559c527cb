package org.trophic.analysis;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Work on a model, as the command line needs it. */
public interface Command {
  /** Where the command runs. */
  interface Output {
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

  Description description();

  /** All options, in the order of the help. */
  default List<Option<?>> options() {
    return Stream.concat(
            description().options().stream(),
            Stream.of(Description.SET, Description.OUT, Description.PLOT, Description.JSON))
        .toList();
  }

  /**
   * Writes the result and the files that are asked for, and says whether the numerics succeeded.
   */
  boolean run(Request request, Output output) throws IOException;
}
