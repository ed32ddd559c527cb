package org.trophic.model.syntax;

import org.trophic.model.ModelException;
import org.trophic.model.Problem;

/**
 * A stretch of one line of a source. Lines and columns count from 1, the offset in the text from 0.
 */
public record Span(String source, int line, int column, int offset, int length) {
  public int end() {
    return offset + length;
  }

  /** From the start of this span to the end of a later one. */
  public Span through(Span last) {
    return new Span(source, line, column, offset, last.end() - offset);
  }

  public Problem problem(String message) {
    return new Problem(source, line, column, length, message);
  }

  public ModelException error(String message) {
    return new ModelException(problem(message));
  }
}
