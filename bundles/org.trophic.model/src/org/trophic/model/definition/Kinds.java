package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.model.compile.Enclosure;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.model.syntax.Token;

/**
 * Decides what is declared by the statements that have no keyword, such as {@code r = 0.5} and
 * {@code N(0) = 5}.
 */
final class Kinds {

  private Kinds() {}

  /**
   * Enough for a first reading: whatever changes is a variable, and whatever has a formula is a
   * let.
   */
  static Map<String, Statement> provisional(Map<String, Statement> statements) {
    Set<String> changed =
        statements.values().stream()
            .flatMap(statement -> statement.effects().stream())
            .map(effect -> nameOf(effect.target()))
            .collect(Collectors.toSet());
    return with(
        statements,
        statement -> {
          String name = statement.key();
          if (statement.keyword().declaresState()
              || statements.containsKey(name + "'")
              || changed.contains(name)
              || changed.contains(name.replaceFirst("[\\d_]+$", "["))) {
            return Keyword.VARIABLE;
          }
          boolean isNumber =
              statement.value().all().noneMatch(Formula.Element.class::isInstance)
                  && statement
                      .value()
                      .names()
                      .map(Token::text)
                      .noneMatch(
                          each ->
                              each.equals("t")
                                  || statements.containsKey(each)
                                  || each.equals("X")
                                  || each.equals("Y"));
          return isNumber ? Keyword.PARAMETER : Keyword.LET;
        });
  }

  /** An array is known by its name and its opening bracket. */
  private static String nameOf(Formula target) {
    return switch (target) {
      case Formula.Bound bound -> nameOf(bound.inner());
      case Formula.Element element -> element.name().text() + "[";
      default -> target.names().findFirst().orElseThrow().text();
    };
  }

  /**
   * The kinds that the first reading shows. The elements of an array are all of one kind, so that
   * one keyword says it.
   */
  static Map<String, Statement> settled(Map<String, Statement> statements, DefinedModel first) {
    Set<String> populations = populations(statements, first);
    return with(
        statements,
        statement ->
            switch (statement.keyword()) {
              case VARIABLE ->
                  populations.contains(statement.key()) ? Keyword.POPULATION : Keyword.VARIABLE;
              case LET ->
                  first.definition().constants().containsKey(statement.key())
                      ? Keyword.PARAMETER
                      : Keyword.LET;
              default -> statement.keyword();
            });
  }

  /**
   * The states that were taken for populations, but can turn negative at a model's present values.
   */
  static Set<String> refuted(DefinedModel model) {
    Map<String, Statement> statements = model.definition().reading().statements();
    Set<String> guessed =
        model.definition().states().stream()
            .limit(model.definition().declared())
            .filter(state -> state.isPopulation() && statements.get(state.name()).wording().bare())
            .map(Definition.State::name)
            .collect(Collectors.toCollection(HashSet::new));
    if (!guessed.isEmpty()) {
      guessed.removeAll(populations(statements, model));
    }
    return guessed;
  }

  private static Map<String, Statement> with(
      Map<String, Statement> statements, Function<Statement, Keyword> kind) {
    var changed = new LinkedHashMap<>(statements);
    changed.replaceAll(
        (key, statement) ->
            statement.wording().bare() ? statement.as(kind.apply(statement)) : statement);
    return changed;
  }

  /**
   * The largest set of states that their rates keep at 0 or above, so long as all the others of the
   * set stay there.
   */
  private static Set<String> populations(Map<String, Statement> statements, DefinedModel model) {
    Definition definition = model.definition();
    List<Definition.State> states = definition.states();
    var enclosure =
        new Enclosure(
            model
                .programs()
                .derive(
                    "least changes",
                    unused -> withJumps(Signs.leastChanges(definition), definition)));
    double[] lows = new double[states.size()];
    double[] starts = model.startValues();

    Set<Span> signed = new HashSet<>();
    int known = -1;
    while (signed.size() > known) {
      known = signed.size();
      Arrays.setAll(
          lows, i -> isSigned(i, definition, statements, signed) ? Double.NEGATIVE_INFINITY : 0);
      Signs.enclose(enclosure, model, lows, Double.MAX_VALUE);
      IntStream.range(0, states.size())
          .filter(
              i ->
                  (i >= definition.declared()
                          || statements.get(states.get(i).name()).wording().bare())
                      && (enclosure.low(i) < 0 || starts[i] < 0 || hasSignedPast(model, i)))
          .forEach(i -> signed.add(placeOf(i, definition, statements)));
    }
    return IntStream.range(0, definition.declared())
        .filter(i -> lows[i] == 0)
        .mapToObj(i -> states.get(i).name())
        .collect(Collectors.toSet());
  }

  /**
   * A start that varies with the place, or a history, is trusted only if it is plainly not
   * negative.
   */
  private static boolean hasSignedPast(DefinedModel model, int index) {
    Definition.State state = model.definition().states().get(index);
    if (state.history().operator() == Operator.STATE && !state.start().uses(Operator.PLACE)) {
      return false;
    }
    var enclosure = new Enclosure(new Program(List.of(state.start(), state.history())));
    double[] starts = model.startValues();
    double[][] places = Signs.upwards(new double[model.centre().length]);
    Arrays.setAll(places[0], place -> place < 2 ? Double.NEGATIVE_INFINITY : -1);
    Arrays.setAll(places[1], place -> -places[0][place]);
    enclosure.evaluate(
        model.from() - Arrays.stream(model.lags()).max().orElse(0),
        model.from(),
        new double[][] {starts, starts},
        places,
        model.parameterValues());
    return enclosure.low(0) < 0 || enclosure.low(1) < 0;
  }

  private static boolean isSigned(
      int state, Definition definition, Map<String, Statement> statements, Set<Span> signed) {
    Definition.State own = definition.states().get(state);
    boolean isStated =
        state < definition.declared() && !statements.get(own.name()).wording().bare();
    return isStated ? !own.isPopulation() : signed.contains(placeOf(state, definition, statements));
  }

  private static Span placeOf(int state, Definition definition, Map<String, Statement> statements) {
    Definition.State own = definition.states().get(state);
    return state < definition.declared() ? statements.get(own.name()).name().span() : own.place();
  }

  /** Nor must an event make it negative, from 0 or from a vast value. */
  private static List<Expression> withJumps(List<Expression> changes, Definition definition) {
    var algebra = new Algebra(definition.algebra());
    var least = new ArrayList<>(changes);
    for (Change change :
        definition.events().stream().flatMap(event -> event.changes().stream()).toList()) {
      Expression own = algebra.leaf(Operator.STATE, change.state());
      for (double before : new double[] {0, 1e30}) {
        Expression after =
            algebra.substitute(
                change.value(), leaf -> leaf == own ? algebra.constant(before) : leaf);
        least.set(change.state(), algebra.apply(Operator.MIN, least.get(change.state()), after));
      }
    }
    return least;
  }
}
