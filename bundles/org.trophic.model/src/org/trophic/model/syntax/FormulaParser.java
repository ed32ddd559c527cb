package org.trophic.model.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Reads formulas by recursive descent. */
final class FormulaParser {
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Tokens tokens;
  private int depth = -1;
  private int openConditions;

  FormulaParser(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Comparisons joined by {@code and} and {@code or}. */
  Formula condition() {
    openConditions++;
    Formula condition = loosest();
    openConditions--;
    if (!isCondition(condition)) {
      throw tokens.unexpected("a comparison, such as < or >=,");
    }
    return condition;
  }

  Formula sum() {
    return chain(Set.of("+", "-"), () -> chain(Set.of("*", "/"), this::signed));
  }

  /** The value of a declaration, which may be a list, or a list of lists. */
  Formula value() {
    Span start = tokens.peek().span();
    if (!tokens.accept("[")) {
      return sum();
    }
    if (++depth > Limits.NESTING) {
      throw start.error(Limits.TOO_DEEP);
    }
    var items = new ArrayList<Formula>();
    var texts = new ArrayList<String>();
    do {
      int from = tokens.position();
      items.add(value());
      texts.add(tokens.written(from));
    } while (tokens.accept(",") && !tokens.peek().is("]"));
    tokens.expect("]");
    depth--;
    return new Formula.Items(items, texts, since(start));
  }

  /** What stands in square brackets after a name, if anything does. */
  List<Formula> indices() {
    if (!tokens.accept("[")) {
      return List.of();
    }
    List<Formula> indices = list();
    tokens.expect("]");
    return indices;
  }

  List<Formula> list() {
    var list = new ArrayList<Formula>();
    do {
      list.add(sum());
    } while (tokens.accept(","));
    return list;
  }

  /** A name or an element, as the subject of a change. */
  Formula target() {
    Token name = tokens.name();
    List<Formula> indices = indices();
    return indices.isEmpty()
        ? new Formula.Name(name.text(), name.span())
        : new Formula.Element(name, indices, List.of(), since(name.span()));
  }

  /** The two ends that follow a name and its equals sign. */
  Formula.Interval interval(Token variable) {
    Formula low = sum();
    tokens.expect("..");
    return new Formula.Interval(variable, low, sum(), since(low.span()));
  }

  private Formula argument() {
    if (tokens.peek().kind() == Token.Kind.TEXT) {
      Token text = tokens.take();
      return new Formula.Text(text.text(), text.span());
    }
    if (tokens.peek().kind() == Token.Kind.NAME && tokens.ahead(1).is("=")) {
      Token variable = tokens.newName();
      tokens.take();
      return interval(variable);
    }
    return sum();
  }

  private static boolean isCondition(Formula formula) {
    return switch (formula) {
      case Formula.Group group -> isCondition(group.inner());
      case Formula.Chain chain ->
          COMPARISONS.contains(chain.operators().getFirst())
              || Set.of("and", "or").contains(chain.operators().getFirst());
      default -> false;
    };
  }

  private Formula loosest() {
    return chain(Set.of("or"), () -> chain(Set.of("and"), this::comparison));
  }

  private Formula comparison() {
    Formula comparison = chain(COMPARISONS, this::sum);
    if (isCondition(comparison)
        && comparison instanceof Formula.Chain chain
        && chain.operators().size() > 1) {
      throw chain.error("write a < b < c as a < b and b < c");
    }
    return comparison;
  }

  private Formula chain(Set<String> operators, Supplier<Formula> operand) {
    Formula first = operand.get();
    if (tokens.atEnd() || !operators.contains(tokens.peek().text())) {
      return first;
    }
    var operands = new ArrayList<>(List.of(first));
    var between = new ArrayList<String>();
    while (!tokens.atEnd() && operators.contains(tokens.peek().text())) {
      between.add(tokens.take().text());
      operands.add(operand.get());
    }
    return new Formula.Chain(operands, between, since(first.span()));
  }

  /** A sign binds less tightly than a power, and powers group from the right. */
  private Formula signed() {
    Span start = tokens.peek().span();
    if (++depth > Limits.NESTING) {
      throw start.error(Limits.TOO_DEEP);
    }
    boolean negative = false;
    while (tokens.peek().is("-") || tokens.peek().is("+")) {
      negative ^= tokens.take().is("-");
    }
    Formula formula = primary();
    if (tokens.accept("^")) {
      formula = new Formula.Chain(List.of(formula, signed()), List.of("^"), since(formula.span()));
    }
    depth--;
    return negative ? new Formula.Negation(formula, since(start)) : formula;
  }

  private Formula primary() {
    Token token = tokens.peek();
    if (token.kind() == Token.Kind.NUMBER) {
      double value = Double.parseDouble(tokens.take().text());
      if (Double.isInfinite(value)) {
        throw token.error("this number is too large; the largest is about 1.8e308");
      }
      return new Formula.Literal(value, token.span());
    }
    if (token.kind() == Token.Kind.NAME) {
      tokens.take();
      List<Formula> indices = indices();
      if (!indices.isEmpty()) {
        return new Formula.Element(
            token,
            indices,
            tokens.accept("(") ? call(token).arguments() : List.of(),
            since(token.span()));
      }
      return tokens.accept("(") ? call(token) : new Formula.Name(token.text(), token.span());
    }
    if (!tokens.accept("(")) {
      throw tokens.unexpected("a number, a name or '('");
    }
    Formula inner = openConditions > 0 ? loosest() : sum();
    tokens.expect(")");
    return new Formula.Group(inner, since(token.span()));
  }

  private Formula.Call call(Token name) {
    var arguments = new ArrayList<Formula>();
    if (!tokens.peek().is(")")) {
      do {
        arguments.add(
            name.text().equalsIgnoreCase("if") && arguments.isEmpty() ? condition() : argument());
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    return new Formula.Call(name, arguments, since(name.span()));
  }

  private Span since(Span start) {
    return start.through(tokens.previous().span());
  }
}
