package org.trophic.model.syntax;

import org.trophic.model.ModelException;

/** A word of the language. The text of a pasted sign is that of its plain twin. */
public record Token(Kind kind, String text, Span span) {
  /** A text is quoted, or a word of a figure line. Whatever is nothing else is a symbol. */
  public enum Kind {
    NAME,
    NUMBER,
    TEXT,
    SYMBOL,
    COMMENT,
    END
  }

  public boolean is(String word) {
    return kind != Kind.COMMENT && kind != Kind.TEXT && text.equals(word);
  }

  public ModelException error(String message) {
    return span.error(message);
  }
}
