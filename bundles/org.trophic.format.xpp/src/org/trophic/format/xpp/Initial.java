package org.trophic.format.xpp;

import java.util.Optional;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.model.syntax.Formula;

/**
 * A state's start and history, by the rules of XPPAUT's runs. {@code init} sets only the start.
 * {@code x(0)=formula} sets the history to the formula, and the start to the number that the
 * formula begins with, or 0. Of these the later counts, but an array's {@code x[1..9](0)=formula}
 * overrides both with the formula's value, and sets no history. What nothing sets is 0.
 */
record Initial(Optional<Declaration> start, Optional<Declaration> history) {
  static final Initial UNSET = new Initial(Optional.empty(), Optional.empty());

  Initial with(Declaration given) {
    boolean overridden =
        given.kind() != Kind.ARRAY_START
            && start.filter(earlier -> earlier.kind() == Kind.ARRAY_START).isPresent();
    return new Initial(
        overridden ? start : Optional.of(given),
        given.kind() == Kind.HISTORY ? Optional.of(given) : history);
  }

  static double leadingNumber(Formula formula) {
    return switch (formula) {
      case Formula.Literal literal -> literal.value();
      case Formula.Negation negation -> -leadingNumber(negation.operand());
      case Formula.Chain chain -> leadingNumber(chain.operands().getFirst());
      default -> 0;
    };
  }

  static boolean isNumber(Formula formula) {
    return (formula instanceof Formula.Negation negation ? negation.operand() : formula)
        instanceof Formula.Literal;
  }
}
