package org.trophic.model.definition;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.stream.Stream;
import org.trophic.model.expression.TooLargeException;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.model.syntax.Token;

/** The indices of a model, the parameters that they depend on, and the elements that exist. */
final class Indices {

  final Zeros zeros = new Zeros();
  final Arithmetic arithmetic;

  /** The parameters and lets from which bounds and indices are worked out. */
  final Set<String> structural = new HashSet<>();

  /** The names of the elements of each array, as they are written out. */
  final Map<String, SequencedSet<String>> elements = new HashMap<>();

  private final Map<String, Extent> extents = new HashMap<>();
  private long terms;

  Indices(Map<String, Statement> written) {
    arithmetic = new Arithmetic(written, structural, zeros);
    var pending = new ArrayDeque<String>();
    for (Statement statement : written.values()) {
      subscripts(statement)
          .flatMap(Formula::names)
          .map(Token::text)
          .filter(
              name ->
                  !written.containsKey("index " + name)
                      && statement.arguments().stream().noneMatch(argument -> argument.is(name)))
          .forEach(pending::add);
    }
    while (!pending.isEmpty()) {
      Statement named = written.get(pending.remove());
      if (named != null
          && (named.keyword() == Keyword.PARAMETER || named.keyword() == Keyword.LET)
          && structural.add(named.key())) {
        named
            .value()
            .names()
            .map(Token::text)
            .filter(name -> named.arguments().stream().noneMatch(argument -> argument.is(name)))
            .forEach(pending::add);
      }
    }
    for (Statement statement : written.values()) {
      if (statement.keyword() == Keyword.INDEX) {
        Extent extent =
            Extent.of(
                (Formula.Interval) statement.value(),
                end -> arithmetic.value(end, Arithmetic.Known.NOTHING));
        if (extent.first() < 0 || extent.last() < extent.first() - 1) {
          throw statement
              .value()
              .error(
                  "an index counts upwards from 0 or more, but this is %s..%s"
                      .formatted(extent.first(), extent.last()));
        }
        extents.put(statement.name().text(), extent);
      }
    }
  }

  /** The formulas of a statement that must give whole numbers. */
  private static Stream<Formula> subscripts(Statement statement) {
    if (statement.keyword() == Keyword.INDEX) {
      return statement.formulas().stream();
    }
    return Stream.concat(
        statement.indices().stream(),
        statement
            .allFormulas()
            .flatMap(Formula::all)
            .flatMap(
                part ->
                    switch (part) {
                      case Formula.Element element -> element.indices().stream();
                      case Formula.Call call when call.name().is("sum") ->
                          call.arguments().stream().filter(Formula.Interval.class::isInstance);
                      default -> Stream.<Formula>empty();
                    }));
  }

  boolean isIndex(String name) {
    return extents.containsKey(name);
  }

  Extent extent(String index) {
    return extents.get(index);
  }

  /** The indices in a formula's square brackets that no sum runs over. */
  Stream<String> freeIn(Formula formula) {
    Stream<String> inner = formula.parts().stream().flatMap(this::freeIn);
    return switch (formula) {
      case Formula.Element element ->
          Stream.concat(
              element.indices().stream()
                  .flatMap(Formula::names)
                  .map(Token::text)
                  .filter(this::isIndex),
              inner);
      case Formula.Call call when call.name().is("sum") && call.arguments().size() == 2 ->
          inner.filter(name -> !name.equals(counter(call)));
      default -> inner;
    };
  }

  /** The indices that a formula uses as numbers, outside any call. */
  Stream<String> aloneIn(Formula formula) {
    return formula instanceof Formula.Name name
        ? Stream.of(name.name()).filter(this::isIndex)
        : formula instanceof Formula.Call
            ? Stream.empty()
            : formula.parts().stream().flatMap(this::aloneIn);
  }

  /** The name that a sum or an integral runs over; empty if its first argument names none. */
  static String counter(Formula.Call call) {
    return switch (call.arguments().getFirst()) {
      case Formula.Name name -> name.name();
      case Formula.Interval interval -> interval.variable().text();
      default -> "";
    };
  }

  /** Counts elements or terms before they are looked at. */
  void charge(double count) {
    terms += (long) Math.min(count, Limits.TERMS + 1);
    if (terms > Limits.TERMS) {
      throw new TooLargeException(
          "the arrays and sums have more than 30 million terms, zeros included, which is the limit");
    }
  }
}
