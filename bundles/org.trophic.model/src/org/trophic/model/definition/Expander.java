package org.trophic.model.definition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Spelling;

/** Turns formulas into expressions: looks names up and expands lets. */
final class Expander {
  /**
   * Calls with ever new arguments can multiply without making new nodes, so they are counted too.
   */
  private static final int MOST_STEPS = 6_000_000;

  /** An expression, and how deeply it would be nested if it were written out. */
  private record Nested(Expression expression, int depth) {}

  private final Algebra algebra;
  private final Map<String, Statement> statements;
  private final Map<String, Expression> leaves;
  private final Past past;
  private final SpaceResolver space;
  private final Map<Map.Entry<String, List<Nested>>, Nested> expanded = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private int level;
  private int steps;

  Expander(
      Algebra algebra,
      Map<String, Statement> statements,
      Map<String, Expression> leaves,
      Past past,
      SpaceResolver space) {
    this.space = space;
    this.algebra = algebra;
    this.statements = statements;
    this.leaves = leaves;
    this.past = past;
  }

  Expression expand(Formula formula) {
    open.clear();
    level = 0;
    return expand(formula, Map.of()).expression();
  }

  /** Finds the unknown names in a let that nothing uses. */
  void checkNames(Statement let) {
    Set<String> arguments = let.arguments().stream().map(Token::text).collect(Collectors.toSet());
    if (arguments.size() < let.arguments().size()) {
      throw let.name().error("two arguments of " + let.key() + " have the same name");
    }
    var pending = new ArrayDeque<>(let.formulas());
    while (!pending.isEmpty()) {
      switch (pending.removeFirst()) {
        case Formula.Name name -> checkName(name.name(), name.span(), arguments);
        case Formula.Call call -> {
          if (!isBuiltIn(call.name().text())) {
            checkName(call.name().text(), call.name().span(), arguments);
          }
          pending.addAll(call.arguments());
        }
        case Formula.Group group -> pending.add(group.inner());
        case Formula.Negation negation -> pending.add(negation.operand());
        case Formula.Chain chain -> pending.addAll(chain.operands());
        case Formula.Literal literal -> {}
      }
    }
  }

  private void checkName(String name, Span place, Set<String> arguments) {
    if (arguments.contains(name)
        || statements.containsKey(name)
        || space.knows(name)
        || Set.of("t", "pi", "π").contains(name)) {
      return;
    }
    if (isBuiltIn(name)) {
      throw place.error(name + " is a function; write " + name + "(...)");
    }
    var known = new ArrayList<>(List.of("t", "pi", "memory"));
    known.addAll(arguments);
    known.addAll(Functions.BY_NAME.keySet());
    statements.values().stream()
        .filter(statement -> statement.keyword().declaresName())
        .forEach(statement -> known.add(statement.key()));
    throw place.error(
        "unknown name "
            + Spelling.quoted(name)
            + (name.equals("e") ? "; write exp(x) for e^x" : Spelling.suggestion(name, known)));
  }

  private static boolean isBuiltIn(String name) {
    return name.equals("memory") || Functions.BY_NAME.containsKey(name);
  }

  private Nested expand(Formula formula, Map<String, Nested> scope) {
    if (++steps > MOST_STEPS) {
      throw formula.error("the lets expand to more than 2 million operations, which is the limit");
    }
    return switch (formula) {
      case Formula.Literal literal -> new Nested(algebra.constant(literal.value()), 0);
      case Formula.Name name -> name(name.name(), name.span(), scope);
      case Formula.Group group -> deeper(group.span(), () -> expand(group.inner(), scope));
      case Formula.Call call -> deeper(call.span(), () -> call(call, scope));
      case Formula.Negation negation -> {
        Nested operand = expand(negation.operand(), scope);
        yield new Nested(algebra.negate(operand.expression()), operand.depth());
      }
      case Formula.Chain chain -> {
        Nested result = expand(chain.operands().getFirst(), scope);
        for (int i = 0; i < chain.operators().size(); i++) {
          Formula operand = chain.operands().get(i + 1);
          String operator = chain.operators().get(i);
          boolean tower =
              operator.equals("^")
                  && !(operand instanceof Formula.Literal || operand instanceof Formula.Name);
          Nested next =
              tower ? deeper(operand.span(), () -> expand(operand, scope)) : expand(operand, scope);
          result =
              new Nested(
                  combine(operator, result.expression(), next.expression()),
                  Math.max(result.depth(), next.depth()));
        }
        yield result;
      }
    };
  }

  private Nested deeper(Span place, Supplier<Nested> inner) {
    if (++level > Limits.NESTING) {
      throw place.error(Limits.TOO_DEEP + " (lets count as written out)");
    }
    Nested result = inner.get();
    if (result.depth() + level > Limits.NESTING) {
      throw place.error(Limits.TOO_DEEP + " (lets count as written out)");
    }
    level--;
    return new Nested(result.expression(), result.depth() + 1);
  }

  private Expression combine(String operator, Expression a, Expression b) {
    return switch (operator) {
      case "+" -> algebra.add(a, b);
      case "-" -> algebra.subtract(a, b);
      case "*" -> algebra.multiply(a, b);
      case "/" -> algebra.divide(a, b);
      case "^" -> algebra.apply(Operator.POW, a, b);
      case "<" -> algebra.apply(Operator.LESS, a, b);
      case ">" -> algebra.apply(Operator.LESS, b, a);
      case "<=" -> algebra.apply(Operator.LESS_OR_EQUAL, a, b);
      case ">=" -> algebra.apply(Operator.LESS_OR_EQUAL, b, a);
      case "==" -> algebra.apply(Operator.EQUAL, a, b);
      case "!=" -> algebra.subtract(algebra.constant(1), algebra.apply(Operator.EQUAL, a, b));
      case "and" -> algebra.and(a, b);
      case "or" -> algebra.apply(Operator.IF, a, algebra.constant(1), b);
      default -> throw new IllegalStateException(operator);
    };
  }

  private Nested name(String name, Span place, Map<String, Nested> scope) {
    checkName(name, place, scope.keySet());
    if (scope.containsKey(name)) {
      return scope.get(name);
    }
    if (leaves.containsKey(name)) {
      return new Nested(leaves.get(name), 0);
    }
    if (statements.containsKey(name)) {
      return deeper(place, () -> let(statements.get(name), List.of(), place));
    }
    return new Nested(
        space.knows(name)
            ? space.coordinate(name, place)
            : name.equals("t") ? algebra.time() : algebra.constant(Math.PI),
        0);
  }

  private Nested let(Statement let, List<Nested> arguments, Span place) {
    checkCount(let.key(), let.arguments().size(), arguments.size(), place);
    Map.Entry<String, List<Nested>> key = Map.entry(let.key(), arguments);
    if (!expanded.containsKey(key)) {
      if (!open.add(let.key())) {
        List<String> circle = open.stream().dropWhile(name -> !name.equals(let.key())).toList();
        throw place.error(
            "recursion is not allowed: " + String.join(" uses ", circle) + " uses " + let.key());
      }
      var scope = new HashMap<String, Nested>();
      for (int i = 0; i < arguments.size(); i++) {
        scope.put(let.arguments().get(i).text(), arguments.get(i));
      }
      expanded.put(key, expand(let.value(), scope));
      open.remove(let.key());
      steps += 10;
    }
    return expanded.get(key);
  }

  private Nested call(Formula.Call call, Map<String, Nested> scope) {
    String name = call.name().text();
    var arguments = new ArrayList<Nested>();
    for (Formula argument : call.arguments()) {
      arguments.add(expand(argument, scope));
    }
    boolean declared = !scope.containsKey(name) && statements.containsKey(name);
    if (declared
        && (!statements.get(name).arguments().isEmpty()
            || arguments.isEmpty() && !leaves.containsKey(name))) {
      return let(statements.get(name), arguments, call.span());
    }
    Expression[] values = arguments.stream().map(Nested::expression).toArray(Expression[]::new);
    int depth = arguments.stream().mapToInt(Nested::depth).max().orElse(0);
    if (space.knows(name) && !scope.containsKey(name)) {
      return new Nested(space.pattern(call, values), depth);
    }
    if (isBuiltIn(name)) {
      return new Nested(builtIn(name, values, call), depth);
    }
    Nested value = name(name, call.name().span(), scope);
    if (value.expression().isFixed() || values.length != 1) {
      throw call.name().error(name + " is not a function; write " + name + "*(...) for a product");
    }
    return new Nested(
        past.delayed(value.expression(), values[0], call), Math.max(depth, value.depth()));
  }

  private Expression builtIn(String name, Expression[] values, Formula.Call call) {
    if (name.equals("memory")) {
      if (values.length != 2 && values.length != 3) {
        throw call.error("write memory(expression, rate) or memory(expression, rate, order)");
      }
      return past.memory(
          values[0], values[1], values.length == 3 ? values[2] : algebra.constant(1), call);
    }
    Operator operator = Functions.BY_NAME.get(name);
    if ((operator == Operator.MIN || operator == Operator.MAX) && values.length > 2) {
      return Arrays.stream(values).reduce((a, b) -> algebra.apply(operator, a, b)).orElseThrow();
    }
    checkCount(name, operator.arity(), values.length, call.span());
    return algebra.apply(operator, values);
  }

  private static void checkCount(String name, int wanted, int given, Span place) {
    if (wanted != given) {
      throw place.error(
          "%s takes %s argument%s, not %s".formatted(name, wanted, wanted == 1 ? "" : "s", given));
    }
  }
}
