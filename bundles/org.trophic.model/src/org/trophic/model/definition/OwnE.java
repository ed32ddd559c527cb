package org.trophic.model.definition;

import java.util.List;
import java.util.Map;
import org.trophic.model.expression.Algebra;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Statement;

/** Warns of e^x in a model that has an e of its own, which is then seldom what was meant. */
final class OwnE {

  private OwnE() {}

  static List<Definition.Check> warnings(
      List<Statement> written, Map<String, Statement> statements, Algebra algebra) {
    Statement own = statements.get("e");
    if (own == null
        || own.formulas().isEmpty()
        || own.valueText().matches("2\\.71\\d*|2\\.72|exp\\(1\\)")) {
      return List.of();
    }
    return written.stream()
        .filter(statement -> statement.arguments().stream().noneMatch(argument -> argument.is("e")))
        .flatMap(Statement::allFormulas)
        .flatMap(Formula::all)
        .filter(
            part ->
                part instanceof Formula.Chain power
                    && power.operators().equals(List.of("^"))
                    && power.operands().getFirst().is("e")
                    && !(power.operands().getLast() instanceof Formula.Literal))
        .map(
            power ->
                new Definition.Check(
                    algebra.constant(0),
                    false,
                    power.span(),
                    "this is a power of the model's own e = "
                        + own.valueText()
                        + "; for the exponential, write exp(x) in place of e^x"))
        .toList();
  }
}
