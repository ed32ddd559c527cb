package org.trophic.solver.service;

/** Another program's model files: a contribution to the {@code formats} extension point. */
public interface Format {
  /**
   * Translates the text of a file into a valid model.
   *
   * @throws org.trophic.model.ModelException with the line that is wrong or is not supported
   */
  Translation read(String source, String text);
}
