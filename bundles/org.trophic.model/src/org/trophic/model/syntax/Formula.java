package org.trophic.model.syntax;

import java.util.List;
import org.trophic.model.ModelException;

/** An expression as it was written. */
public sealed interface Formula {
  Span span();

  default ModelException error(String message) {
    return span().error(message);
  }

  /** A number. */
  record Literal(double value, Span span) implements Formula {}

  /** A name on its own. */
  record Name(String name, Span span) implements Formula {}

  /** A function, a delay or a memory. */
  record Call(Token name, List<Formula> arguments, Span span) implements Formula {}

  /** A formula in brackets. */
  record Group(Formula inner, Span span) implements Formula {}

  /** A leading minus. */
  record Negation(Formula operand, Span span) implements Formula {}

  /** Operands joined by operators of one rank, worked from left to right. */
  record Chain(List<Formula> operands, List<String> operators, Span span) implements Formula {}
}
