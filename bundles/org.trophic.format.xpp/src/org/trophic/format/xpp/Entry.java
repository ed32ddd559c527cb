package org.trophic.format.xpp;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.model.Range;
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

  /** {@code global}: what is set, in order, as a formula passes 0 in the direction of a sign. */
  record Global(Span span, int sign, Formula condition, List<Declaration> actions, String comment)
      implements Entry {}

  /** {@code 0=formula}. */
  record Constraint(Span span, Formula residual) implements Entry {}

  /**
   * Values at evenly spaced arguments. Functions that interpolate them are declared beside it.
   *
   * @param nodes the name of the function or input that gives the values
   * @param values those from a file; none if a formula gives them
   */
  record Table(String key, Token nodes, int count, Range range, List<Double> values, boolean steps)
      implements Entry {
    double spacing() {
      return (range.high() - range.low()) / (count - 1);
    }

    double argument(int node) {
      return range.low() + node * spacing();
    }
  }

  /** A name and its formula. Only functions have arguments. */
  record Declaration(Kind kind, Token name, List<Token> arguments, Formula value, String comment)
      implements Entry {
    String key() {
      return Cursor.key(name.text());
    }

    /** The names in its formula, but for its arguments. */
    Stream<Token> globals() {
      return value
          .names()
          .filter(
              used ->
                  arguments.stream().noneMatch(own -> own.text().equalsIgnoreCase(used.text())));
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
    /** The values of a table from a file. */
    INPUT,
    /** {@code special}. */
    NETWORK,
    /** {@code wiener}. */
    NOISE,
    /** {@code markov}, with its rates row by row. */
    CHAIN,
    /** {@code u(t)=formula} with an integral, or {@code volterra}. */
    VOLTERRA,
    /** {@code solve}, with its guess. */
    SOLVED,
    /** {@code init x=1}. */
    START,
    /** {@code x(0)=formula}. */
    HISTORY,
    /** {@code x[1..9](0)=formula}. */
    ARRAY_START;

    /** Whether it is a state, or may follow from one. */
    boolean varies() {
      return this == EQUATION
          || this == FIXED
          || this == NETWORK
          || this == NOISE
          || this == CHAIN
          || this == VOLTERRA
          || this == SOLVED;
    }

    /** Whether its value is a formula that is written as it stands. */
    boolean hasFormula() {
      return this != INPUT && this != NETWORK && this != NOISE && this != CHAIN;
    }

    boolean isInitial() {
      return this == START || this == HISTORY || this == ARRAY_START;
    }
  }
}
