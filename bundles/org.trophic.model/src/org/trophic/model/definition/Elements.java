package org.trophic.model.definition;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Statement;

/**
 * A model's text with a line for each element of its arrays, as the first format had to have it.
 */
public final class Elements {

  private static final Pattern LAST_SUM = Pattern.compile(" ([-+]) sum\\((\\w+), ([^-+]*)\\)$");

  private Elements() {}

  /** It says all that decides a result, but is not meant to be read again. */
  public static String writtenOut(DefinedModel model) {
    Map<String, Statement> statements = model.definition().reading().statements();
    List<Statement> lines =
        statements.values().stream().map(statement -> summed(statement, model)).toList();
    boolean hasSums =
        lines.stream()
            .anyMatch(line -> line.text().contains("sum(") || line.text().matches(".*\\S\\[.*"));
    return ModelText.of(
        model,
        lines.stream()
            .filter(line -> hasSums || line.keyword() != Statement.Keyword.INDEX)
            .toList());
  }

  /** With the terms of a final sum over a fixed index in its place. */
  private static Statement summed(Statement statement, DefinedModel model) {
    Matcher sum = LAST_SUM.matcher(statement.text());
    Statement index =
        sum.find()
            ? model
                .definition()
                .reading()
                .statements()
                .getOrDefault("index " + sum.group(2), statement)
            : statement;
    if (index == statement
        || statement.value() instanceof Formula.Bound
        || !index.valueText().matches("1\\.\\.\\d+")) {
      return statement;
    }
    String terms =
        IntStream.rangeClosed(1, Integer.parseInt(index.valueText().substring(3)))
            .mapToObj(
                value ->
                    " "
                        + sum.group(1)
                        + " "
                        + Numbering.text(sum.group(3), Map.of(sum.group(2), value)))
            .collect(Collectors.joining());
    Statement.Wording old = statement.wording();
    return new Statement(
        statement.keyword(),
        statement.name(),
        statement.indices(),
        statement.arguments(),
        statement.formulas(),
        statement.effects(),
        new Statement.Wording(
            old.label(),
            old.text().substring(0, sum.start()) + terms,
            old.value(),
            old.comment(),
            old.span(),
            old.bare()));
  }
}
