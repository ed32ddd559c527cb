package org.trophic.model.expression;

/**
 * A model has grown past a limit, such as {@link Algebra#MOST_NODES}, so that nothing more of it is
 * read.
 */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TooLargeException() {
    this("the equations expand to more than 2 million operations, which is the limit");
  }

  public TooLargeException(String message) {
    super(message);
  }
}
