package org.trophic.model;

/**
 * Something wrong, and where.
 *
 * @param source the file, example or option that holds the fault
 * @param line counted from 1, or 0 if the fault has no place in a text
 * @param column counted from 1
 * @param length how many characters are at fault
 */
public record Problem(String source, int line, int column, int length, String message) {
  /** A problem with a source as a whole. */
  public static Problem in(String source, String message) {
    return new Problem(source, 0, 0, 0, message);
  }

  @Override
  public String toString() {
    return source + (line > 0 ? ":" + line + ":" + column : "") + ": " + message;
  }
}
