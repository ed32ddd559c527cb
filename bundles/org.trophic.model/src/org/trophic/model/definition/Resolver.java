package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.expression.PerCapita;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Lexer;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** Checks that statements make one whole model, and gives its definition. */
final class Resolver {
  private static final double DEFAULT_DURATION = 100;

  private final String source;
  private final Map<String, Statement> statements;
  private final Algebra algebra = new Algebra();
  private final Problems problems = new Problems();
  private final List<Statement> declared;
  private final Map<String, Expression> leaves = new HashMap<>();
  private final Past past;
  private final SpaceResolver space;
  private final Expander expander;

  private final List<Quantity> parameters = new ArrayList<>();
  private final Map<String, Expression> constants = new LinkedHashMap<>();
  private final List<Definition.State> states = new ArrayList<>();
  private final List<Definition.Output> outputs = new ArrayList<>();
  private final List<Definition.Check> checks = new ArrayList<>();
  private final Map<Keyword, Expression> times = new EnumMap<>(Keyword.class);
  private final PerCapita perCapita = new PerCapita(algebra);

  Resolver(String source, Map<String, Statement> statements) {
    this.source = source;
    this.statements = statements;
    declared =
        statements.values().stream()
            .filter(statement -> statement.keyword().declaresState())
            .toList();
    past = new Past(algebra, declared);
    space = new SpaceResolver(algebra, statements);
    expander = new Expander(algebra, statements, leaves, past, space);
  }

  Definition define(Optional<Origin> origin) {
    if (declared.size() > Limits.STATES) {
      throw declared.get(Limits.STATES).name().error(Limits.TOO_MANY_STATES);
    }
    for (int i = 0; i < declared.size(); i++) {
      leaves.put(declared.get(i).key(), algebra.leaf(Operator.STATE, i));
    }
    // Parameters are numbered first, since any statement may use any of them.
    forEachStatement(
        statement -> {
          if (statement.keyword() == Keyword.PARAMETER && !mentionsName(statement)) {
            leaves.put(statement.key(), algebra.leaf(Operator.PARAMETER, parameters.size()));
            parameters.add(quantity(statement, number(statement.value(), "a parameter's value")));
          }
        });
    forEachStatement(this::resolve);
    problems.throwIfAny();
    if (declared.isEmpty()) {
      throw new Span(source, 1, 1, 0, 0)
          .error(
              "the model has no states; declare one, as in population N = 1, and give its equation, N' = ...");
    }
    Optional<Space> habitat = space.resolve(declared, formula -> fixed(formula, "this"), checks);
    states.addAll(past.hiddenStates);
    checks.addAll(past.checks);
    Expression from = times.getOrDefault(Keyword.FROM, algebra.constant(0));
    Expression until =
        times.getOrDefault(Keyword.UNTIL, algebra.add(from, algebra.constant(DEFAULT_DURATION)));
    for (Keyword keyword : times.keySet()) {
      Expression duration = algebra.subtract(until, from);
      Expression valid =
          algebra.and(algebra.apply(Operator.LESS, from, until), algebra.belowInfinity(duration));
      Span place = statements.get(keyword.word() + " statement").value().span();
      checks.add(
          new Definition.Check(
              valid, true, place, "the end must be a finite time after the start"));
    }
    return new Definition(
        source,
        List.copyOf(statements.values()),
        origin,
        List.copyOf(parameters),
        List.copyOf(states),
        declared.size(),
        List.copyOf(past.delays),
        List.copyOf(past.memoryRates),
        List.copyOf(outputs),
        List.copyOf(checks),
        Map.copyOf(constants),
        habitat,
        from,
        until,
        algebra);
  }

  private void forEachStatement(Consumer<Statement> action) {
    for (Statement statement : statements.values()) {
      problems.attempt(statement.name().span(), () -> action.accept(statement));
    }
  }

  private boolean mentionsName(Statement statement) {
    return new Lexer(source, statement.valueText())
        .nextLine().stream()
            .anyMatch(
                token -> token.kind() == Token.Kind.NAME && statements.containsKey(token.text()));
  }

  private void resolve(Statement statement) {
    switch (statement.keyword()) {
      case PARAMETER -> {
        if (!leaves.containsKey(statement.key())) {
          constants.put(statement.key(), fixed(statement.value(), "a parameter's value"));
        }
      }
      case POPULATION, VARIABLE -> state(statement);
      case LET -> {
        expander.checkNames(statement);
        if (statement.arguments().isEmpty()) {

          constantIfFixed(statement);
        }
      }
      case HABITAT, RESOLUTION -> {}
      case EQUATION, HISTORY, DIFFUSION -> checkIsState(statement);
      case OUTPUT ->
          outputs.add(new Definition.Output(statement.key(), uniform(statement.value())));
      case REQUIRE, ASSUME -> check(statement);
      case FROM, UNTIL -> times.put(statement.keyword(), fixed(statement.value(), "a time"));
      case FAMILY -> throw statement.name().error("a family cannot start from another family");
    }
  }

  private void constantIfFixed(Statement let) {
    Expression value = expander.expand(new Formula.Name(let.key(), let.name().span()));
    if (value.isFixed()) {
      constants.put(let.key(), value);
    }
  }

  private void state(Statement declaration) {
    String name = declaration.key();
    Expression leaf = leaves.get(name);
    Quantity quantity = quantity(declaration, 0);
    Expression start = beforeStart(declaration.value(), "a starting value");
    Expression history =
        statements.containsKey("history " + name)
            ? beforeStart(statements.get("history " + name).value(), "a history")
            : leaf;
    if (!statements.containsKey(name + "'")) {
      throw declaration
          .name()
          .error(name + " has no equation; add " + name + "' = ..., or make it a parameter");
    }
    Statement equation = statements.get(name + "'");
    Expression written = uniform(equation.value());
    Expression rate =
        declaration.keyword() == Keyword.POPULATION
            ? perCapita
                .growth(written, leaf)
                .map(growth -> algebra.multiply(leaf, growth))
                .orElse(written)
            : written;
    states.add(new Definition.State(quantity, start, history, rate, equation.name().span()));
  }

  private void checkIsState(Statement statement) {
    String name = statement.name().text();
    if (!statements.containsKey(name) || !statements.get(name).keyword().declaresState()) {
      String suggestion = Spelling.suggestion(name, declared.stream().map(Statement::key).toList());
      throw statement
          .name()
          .error(
              Spelling.quoted(name)
                  + " is not a state"
                  + (suggestion.isEmpty()
                      ? "; declare it with population %1$s = ... or variable %1$s = ..."
                          .formatted(name)
                      : suggestion));
    }
  }

  private void check(Statement statement) {
    boolean required = statement.keyword() == Keyword.REQUIRE;
    String message =
        "the model "
            + (required ? "requires " : "assumes ")
            + statement.text()
            + (statement.comment().isEmpty() ? "" : " (" + statement.comment() + ")");
    checks.add(
        new Definition.Check(
            beforeStart(statement.value(), "a condition"),
            required,
            statement.value().span(),
            message));
  }

  private Quantity quantity(Statement statement, double value) {
    Optional<Range> range = Optional.empty();
    if (statement.formulas().size() == 3) {
      double low = number(statement.formulas().get(1), "the end of a range");
      double high = number(statement.formulas().get(2), "the end of a range");
      if (low >= high) {
        throw statement.formulas().get(1).error("a range must go from low to high");
      }
      range = Optional.of(new Range(low, high));
    }
    return new Quantity(
        statement.key(),
        Quantity.Kind.valueOf(statement.keyword().name()),
        value,
        range,
        statement.comment());
  }

  private double number(Formula formula, String what) {
    Expression value = expander.expand(formula);
    if (value.operator() != Operator.CONSTANT || !Double.isFinite(value.value())) {
      throw formula.error(what + " must be a finite number");
    }
    return value.value();
  }

  private Expression fixed(Formula formula, String what) {
    Expression value = expander.expand(formula);
    if (!value.isFixed()) {
      throw formula.error(what + " must be made of parameters and numbers");
    }
    return value;
  }

  private Expression uniform(Formula formula) {
    Expression value = expander.expand(formula);
    if (value.uses(Operator.PLACE)
        || past.hiddenStates.stream().anyMatch(hidden -> hidden.rate().uses(Operator.PLACE))) {
      throw formula.error(
          "only starts and histories may use X, Y, noise and mode; for a varied habitat, start a variable v from them and give it v' = 0");
    }
    return value;
  }

  private Expression beforeStart(Formula formula, String what) {
    Expression value = expander.expand(formula);
    if (value.uses(Operator.DELAYED)
        || value.uses(Operator.STATE)
            && Collections.max(Expression.indices(List.of(value), Operator.STATE))
                >= declared.size()) {
      throw formula.error(what + " cannot use a delay or a memory");
    }
    return value;
  }
}
