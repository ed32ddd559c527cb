package org.trophic.model.definition;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Numbers;

/**
 * What is known of a model's text once its arrays are written out.
 *
 * @param statements by key, with one for each element
 * @param sizes the parameters that bound or choose indices, and so decide which states there are
 * @param isZero says whether a name is that of a zero which a large matrix leaves out
 * @param tables has read the files that it names
 * @param again reads the text again, after an edit of a copy of its written statements
 */
public record Reading(
    Map<String, Statement> statements,
    Set<String> sizes,
    Predicate<String> isZero,
    Tables tables,
    Function<UnaryOperator<Map<String, Statement>>, Definition> again) {

  /** Where a quantity's value is given. */
  Span placeOf(String name) {
    return statements.get(name).value().span();
  }

  /** The definition with numbers for some parameters, which are added if they have no statement. */
  Definition withValues(String source, Map<String, Double> values) {
    return again.apply(
        written -> {
          values.forEach(
              (name, value) -> {
                Span place =
                    written.containsKey(name)
                        ? written.get(name).name().span()
                        : new Span(source, 0, 0, 0, 0);
                String number = Numbers.exact(value);
                var statement =
                    new Statement(
                        Statement.Keyword.PARAMETER,
                        new Token(Token.Kind.NAME, name, place),
                        List.of(),
                        List.of(),
                        List.of(new Formula.Literal(value, place)),
                        List.of(),
                        new Statement.Wording(
                            name, name + " = " + number, number, "", place, false));
                written.merge(name, statement, (old, own) -> own.replacing(old));
              });
          return written;
        });
  }

  /** The definition in which some states are declared as variables. */
  Definition withVariables(Set<String> names) {
    Set<Span> places =
        names.stream().map(name -> statements.get(name).name().span()).collect(Collectors.toSet());
    return again.apply(
        written -> {
          written.replaceAll(
              (key, statement) ->
                  places.contains(statement.name().span())
                      ? statement.declaredAs(Statement.Keyword.VARIABLE)
                      : statement);
          return written;
        });
  }
}
