package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.trophic.model.ModelException;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.syntax.Token;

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
  private final Indices indices;
  private final Noises noises;
  private final Inputs inputs;
  private final Vocabulary vocabulary;
  private final Map<Map.Entry<String, List<Nested>>, Nested> expanded = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private int level;
  private int steps;

  Expander(
      Algebra algebra,
      Map<String, Statement> statements,
      Map<String, Expression> leaves,
      Past past,
      Noises noises,
      Inputs inputs,
      Vocabulary vocabulary) {
    this.inputs = inputs;
    this.vocabulary = vocabulary;
    this.noises = noises;
    space = vocabulary.space();
    indices = vocabulary.indices();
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

  private Nested expand(Formula formula, Map<String, Nested> scope) {
    if (++steps > MOST_STEPS) {
      throw formula.error("the lets expand to more than 2 million operations, which is the limit");
    }
    return switch (formula) {
      case Formula.Literal literal -> number(literal.value());
      case Formula.Name name -> name(name.name(), name.span(), scope);
      case Formula.Group group -> deeper(group.span(), () -> expand(group.inner(), scope));
      case Formula.Call call -> deeper(call.span(), () -> call(call, scope));
      case Formula.Element element -> deeper(element.span(), () -> element(element, scope));
      case Formula.Bound bound -> {
        var inner = new HashMap<String, Nested>();
        bound.indices().forEach((index, value) -> inner.put(index, number(value)));
        inner.putAll(scope);
        yield expand(bound.inner(), inner);
      }
      case Formula.Interval interval ->
          throw interval
              .variable()
              .error("only sum and integral take a range; to compare, write ==");
      case Formula.Items items ->
          throw items.error("a list can only be the value of an array, as in r[i] = [1, 2]");
      case Formula.Text text ->
          throw text.error(
              "only table takes quoted words, as the value of an input or of an array");
      case Formula.Negation negation -> {
        Nested operand = expand(negation.operand(), scope);
        yield new Nested(algebra.negate(operand.expression()), operand.depth());
      }
      case Formula.Chain chain -> {
        Nested result = expand(chain.operands().getFirst(), scope);
        for (int i = 0; i < chain.operators().size(); i++) {
          Formula operand = chain.operands().get(i + 1);
          String operator = chain.operators().get(i);
          if (isDecided(result) && operator.equals(result.expression().is(0) ? "and" : "or")) {
            break;
          }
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

  private Nested number(double value) {
    return new Nested(algebra.constant(value), 0);
  }

  /** Whether indices settle a condition, so that what it rules out need not exist. */
  private boolean isDecided(Nested condition) {
    return condition.expression().operator() == Operator.CONSTANT && !indices.elements.isEmpty();
  }

  private double constant(Formula formula, Map<String, Nested> scope) {
    return valueOf(expand(formula, scope));
  }

  private static double valueOf(Nested nested) {
    return nested.expression().operator() == Operator.CONSTANT
        ? nested.expression().value()
        : Double.NaN;
  }

  private Nested element(Formula.Element element, Map<String, Nested> scope) {
    int[] numbers;
    try {
      numbers =
          element.indices().stream()
              .mapToInt(index -> Extent.whole(index, constant(index, scope)))
              .toArray();
    } catch (ModelException e) {
      throw vocabulary.misindexed(element, e);
    }
    String name = vocabulary.element(element, numbers);
    return element.arguments().isEmpty() || !statements.containsKey(name)
        ? name(name, element.span(), Map.of())
        : call(
            new Formula.Call(
                new Token(Token.Kind.NAME, name, element.name().span()),
                element.arguments(),
                element.span()),
            scope);
  }

  /** Terms that a zero of a matrix removes are never expanded. */
  private Nested sum(Formula.Call call, Map<String, Nested> scope) {
    String counter = call.arguments().size() == 2 ? Indices.counter(call) : "";
    if (counter.isEmpty()
        || call.arguments().getFirst() instanceof Formula.Name && !indices.isIndex(counter)) {
      throw call.error("write sum(j, ...) with an index j, or sum(j = 1..n, ...)");
    }
    Extent extent =
        call.arguments().getFirst() instanceof Formula.Interval interval
            ? Extent.of(interval, end -> constant(end, scope))
            : indices.extent(counter);
    indices.charge(extent.size());
    Arithmetic.Known known = Arithmetic.Known.NOTHING;
    for (Map.Entry<String, Nested> entry : scope.entrySet()) {
      known = known.and(entry.getKey(), valueOf(entry.getValue()));
    }
    Formula term = call.arguments().getLast();
    var inner = new HashMap<>(scope);
    Nested total = number(0);
    for (int value : indices.arithmetic.support(term, known, counter, extent)) {
      inner.put(counter, number(value));
      Nested next = expand(term, inner);
      total =
          new Nested(
              algebra.add(total.expression(), next.expression()),
              Math.max(total.depth(), next.depth()));
    }
    return total;
  }

  private Nested integral(Formula.Call call, Formula.Interval interval, Map<String, Nested> scope) {

    Expression variable = algebra.leaf(Operator.PLACE, -1 - level);
    var inner = new HashMap<>(scope);
    inner.put(interval.variable().text(), new Nested(variable, 0));
    List<Nested> parts =
        List.of(
            expand(interval.low(), scope),
            expand(interval.high(), scope),
            expand(call.arguments().getLast(), inner));
    List<Expression> quiet =
        parts.stream().map(part -> noises.quiet(part.expression(), call.span())).toList();
    return new Nested(
        new Integrals(algebra, past, call).of(variable, quiet.get(0), quiet.get(1), quiet.get(2)),
        parts.stream().mapToInt(Nested::depth).max().orElse(0));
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
    vocabulary.checkName(name, place, scope.keySet());
    if (scope.containsKey(name)) {
      return scope.get(name);
    }
    if (leaves.containsKey(name)) {
      return new Nested(leaves.get(name), 0);
    }
    if (statements.containsKey(name)) {
      return deeper(place, () -> let(statements.get(name), List.of(), place));
    }
    if (indices.zeros.has(name)) {
      return number(0);
    }
    return new Nested(
        space.knows(name)
            ? space.coordinate(name, place)
            : name.equals("t")
                ? algebra.time()
                : algebra.constant(name.equals("infinity") ? Double.POSITIVE_INFINITY : Math.PI),
        0);
  }

  private Nested let(Statement let, List<Nested> arguments, Span place) {
    if (let.keyword() == Statement.Keyword.INPUT) {
      checkCount(let.key(), 1, Math.max(1, arguments.size()), place);
      Nested at = arguments.isEmpty() ? new Nested(algebra.time(), 0) : arguments.getFirst();
      return new Nested(
          inputs.at(let, at.expression(), part -> expand(part, Map.of()).expression()), at.depth());
    }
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
    List<Formula> given = call.arguments();
    Statement own = scope.containsKey(name) ? null : statements.get(name);
    boolean isFunction =
        own != null
            && (own.keyword() == Statement.Keyword.INPUT
                || !own.arguments().isEmpty()
                || given.isEmpty() && !leaves.containsKey(name));
    // These built-ins are younger than the format, so a name like theirs may still be delayed.
    boolean isDelay =
        given.size() == 1
            && !name.equals("memory")
            && Functions.FORMS.contains(name)
            && (own != null || scope.containsKey(name));
    if (name.equals("sum") && !isDelay && (own == null || !isFunction || isFamilysSum(call, own))) {
      return sum(call, scope);
    }
    if (name.equals("integral")
        && given.size() == 2
        && given.getFirst() instanceof Formula.Interval interval) {
      return integral(call, interval, scope);
    }
    if (own != null
        && given.size() == 1
        && given.getFirst().isNextStep()
        && statements.get(name + "'") instanceof Statement update
        && update.keyword() == Statement.Keyword.UPDATE) {
      return let(update, List.of(), call.span());
    }
    var arguments = new ArrayList<Nested>();
    for (Formula argument : given) {
      arguments.add(expand(argument, scope));
      if (name.equals("if") && given.size() == 3 && isDecided(arguments.getFirst())) {
        return expand(given.get(arguments.getFirst().expression().is(0) ? 2 : 1), scope);
      }
    }
    if (own != null && isFunction) {
      return let(own, arguments, call.span());
    }
    Expression[] values = arguments.stream().map(Nested::expression).toArray(Expression[]::new);
    int depth = arguments.stream().mapToInt(Nested::depth).max().orElse(0);
    if (space.knows(name) && !scope.containsKey(name)) {
      return new Nested(space.pattern(call, values), depth);
    }
    if (Functions.isBuiltIn(name) && !isDelay) {
      return new Nested(builtIn(name, values, call), depth);
    }
    Nested value = name(name, call.name().span(), scope);
    if (value.expression().isFixed() || values.length != 1) {
      throw call.name().error(name + " is not a function; write " + name + "*(...) for a product");
    }
    if (values[0] == algebra.time()) {
      return value;
    }
    return new Nested(
        past.delayed(
            noises.quiet(value.expression(), call.span()),
            noises.quiet(values[0], call.span()),
            call),
        Math.max(depth, value.depth()));
  }

  /** A file's own function named sum does not change the sums in its family's text. */
  private boolean isFamilysSum(Formula.Call call, Statement own) {
    return call.arguments().size() == 2
        && indices.isIndex(Indices.counter(call))
        && !own.name().span().source().equals(call.span().source());
  }

  private Expression builtIn(String name, Expression[] values, Formula.Call call) {
    if (name.equals("memory")) {
      if (values.length != 2 && values.length != 3) {
        throw call.error("write memory(expression, rate) or memory(expression, rate, order)");
      }
      return past.memory(
          noises.quiet(values[0], call.span()),
          values[1],
          values.length == 3 ? values[2] : algebra.constant(1),
          call);
    }
    if (name.equals("mod")) {
      checkCount(name, 2, values.length, call.span());
      return algebra.subtract(
          values[0],
          algebra.multiply(
              values[1], algebra.apply(Operator.FLOOR, algebra.divide(values[0], values[1]))));
    }
    if (name.equals("integral")) {
      throw call.error("write integral(s = 0..T, ...)");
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
