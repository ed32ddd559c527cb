package org.trophic.model.definition;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.model.Quantity;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.model.text.Numbers;

/** Writes a model out in full, as a file that needs no family. */
final class ModelText {
  private static final int COMMENT_COLUMN = 44;

  private ModelText() {}

  /** A start that is not {@code overridden} keeps its formula. */
  static String of(DefinedModel model, Predicate<String> overridden) {
    Definition definition = model.definition();
    var text = new StringBuilder();
    definition
        .origin()
        .map(Origin::family)
        .ifPresent(family -> text.append("# " + family.name() + ". " + family.source() + "\n\n"));
    Map<String, Quantity> quantities =
        Stream.concat(model.parameters().stream(), model.states().stream())
            .collect(Collectors.toMap(Quantity::name, quantity -> quantity));
    int group = -1;
    for (Statement statement :
        definition.statements().stream()
            .sorted(Comparator.comparingInt(ModelText::group))
            .toList()) {
      text.append(group >= 0 && group != group(statement) ? "\n" : "");
      group = group(statement);
      String body =
          quantities.containsKey(statement.key())
              ? declaration(statement, quantities.get(statement.key()), overridden)
              : statement.text();
      String line = (statement.keyword().word() + " " + body).strip();
      text.append(line);
      if (!statement.comment().isEmpty()) {
        text.append(" ".repeat(Math.max(2, COMMENT_COLUMN - line.length())))
            .append("# ")
            .append(statement.comment());
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String declaration(
      Statement statement, Quantity quantity, Predicate<String> overridden) {
    boolean isFormula = statement.keyword().declaresState() && !overridden.test(quantity.name());
    String value = isFormula ? statement.valueText() : Numbers.exact(quantity.value());
    Optional<String> ends =
        quantity
            .range()
            .map(range -> Numbers.exact(range.low()) + ", " + Numbers.exact(range.high()));
    return quantity.name() + " = " + value + ends.map(" in [%s]"::formatted).orElse("");
  }

  private static int group(Statement statement) {
    Keyword keyword = statement.keyword();
    return switch (keyword) {
      case PARAMETER -> 0;
      case REQUIRE, ASSUME -> 1;
      case POPULATION, VARIABLE, HISTORY -> 2;
      case LET, EQUATION, OUTPUT, DIFFUSION, HABITAT -> 3;
      default -> 4;
    };
  }
}
