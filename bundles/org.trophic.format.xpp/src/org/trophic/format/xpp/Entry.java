package org.trophic.format.xpp;

import java.util.List;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Token;

/** Something that an .ode file says. A line that lists several names gives one for each. */
sealed interface Entry {
  /** A comment or an empty line; the text is as it goes into the translation. */
  record Remark(Span span, String text) implements Entry {}

  /** What the user should be told, as that a line is skipped. It is no part of the text. */
  record Note(Span span, String message) implements Entry {
    Remark asRemark() {
      return new Remark(span, "# Line " + span.line() + ": " + message);
    }
  }

  /** One setting of an {@code @} line, with its name in lower case. */
  record Setting(Span span, String name, String value) implements Entry {}

  /** A name and its formula. Only functions have arguments. */
  record Declaration(Kind kind, Token name, List<Token> arguments, Formula value, String comment)
      implements Entry {
    String key() {
      return Cursor.key(name.text());
    }
  }

  /** What a declaration says about its name. */
  enum Kind {
    PARAMETER,
    NUMBER,
    DERIVED,
    FIXED,
    FUNCTION,
    EQUATION,
    AUXILIARY,
    /** {@code init x=1}. */
    START,
    /** {@code x(0)=formula}. */
    HISTORY,
    /** {@code x[1..9](0)=formula}. */
    ARRAY_START;

    boolean isInitial() {
      return this == START || this == HISTORY || this == ARRAY_START;
    }
  }
}
