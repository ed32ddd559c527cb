package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Token;
import org.trophic.model.text.Numbers;

/**
 * Reads formulas with XPPAUT's three ranks, each worked from left to right: {@code + - |}, then
 * {@code * / &} with the signs and {@code not}, then {@code ^} with the comparisons. So {@code
 * 2^3^2} is 64, and {@code 1+2<4} is 2.
 */
final class FormulaReader {
  /** The index of a sum. */
  static final String INDEX = "i'";

  /** The function that an integral is read as a call of. */
  static final String INTEGRAL = "int{}";

  /** The earlier time, within an integral. */
  static final String EARLIER = "t'";

  static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Cursor cursor;
  private int depth;

  FormulaReader(Cursor cursor) {
    this.cursor = cursor;
  }

  static double number(Token digits) {
    return Numbers.parse(digits.text())
        .orElseThrow(() -> digits.error("this number is too large; the largest is about 1.8e308"));
  }

  Formula sum() {
    return chain(Set.of("+", "-", "|")::contains, this::product, this::product);
  }

  private Formula product() {
    Supplier<Formula> factor = () -> signed(this::power);
    return chain(Set.of("*", "/", "&")::contains, factor, factor);
  }

  private Formula power() {
    return chain(
        operator -> operator.equals("^") || COMPARISONS.contains(operator),
        this::primary,
        () -> signed(this::primary));
  }

  private Formula chain(Predicate<String> joins, Supplier<Formula> first, Supplier<Formula> next) {
    var operands = new ArrayList<>(List.of(first.get()));
    var operators = new ArrayList<String>();
    while (!cursor.atEnd() && joins.test(cursor.peek().text())) {
      operators.add(cursor.take().text());
      operands.add(next.get());
    }
    Formula head = operands.getFirst();
    return operators.isEmpty() ? head : new Formula.Chain(operands, operators, head.span());
  }

  private Formula signed(Supplier<Formula> operand) {
    Token first = cursor.peek();
    if (++depth > Limits.NESTING) {
      throw first.error(Limits.TOO_DEEP);
    }
    Formula formula;
    if (cursor.accept("-")) {
      formula = new Formula.Negation(signed(operand), first.span());
    } else if (cursor.accept("not")) {
      formula = new Formula.Call(first, List.of(signed(operand)), first.span());
    } else {
      formula = cursor.accept("+") ? signed(operand) : operand.get();
    }
    depth--;
    return formula;
  }

  private Formula primary() {
    Token token = cursor.peek();
    if (token.kind() == Token.Kind.NUMBER) {
      return new Formula.Literal(number(cursor.take()), token.span());
    }
    if (cursor.sees(0, "(")) {
      return new Formula.Group(bracketed(), token.span());
    }
    if (token.kind() != Token.Kind.NAME) {
      throw cursor.unexpected("a number, a name or '('");
    }
    if (cursor.sees(0, "int") && (cursor.sees(1, "{") || cursor.sees(1, "["))) {
      return integral(cursor.take());
    }
    if (cursor.accept("t", "'")) {
      return new Formula.Name(EARLIER, token.span());
    }
    if (cursor.accept("i", "'")) {
      return new Formula.Name(INDEX, token.span());
    }
    cursor.take();
    return cursor.accept("(") ? call(token) : new Formula.Name(token.text(), token.span());
  }

  /** The parts of if()then()else() and of sum()of() become arguments. */
  private Formula call(Token name) {
    String key = Cursor.key(name.text());

    var arguments = new ArrayList<Formula>();
    do {
      arguments.add(sum());
    } while (cursor.accept(","));
    cursor.expect(")");
    for (String word :
        key.equals("if")
            ? List.of("then", "else")
            : key.equals("sum") ? List.of("of") : List.<String>of()) {
      cursor.expect(word);
      arguments.add(bracketed());
    }
    return new Formula.Call(name, arguments, name.span());
  }

  /**
   * Its arguments are the order of its singularity, the kernel of a convolution, and the integrand.
   */
  private Formula integral(Token keyword) {
    double order = 0;
    if (cursor.accept("[")) {
      order = cursor.number();
      cursor.expect("]");
    }
    var parts = new ArrayList<Formula>(List.of(new Formula.Literal(order, keyword.span())));
    cursor.expect("{");
    parts.add(sum());
    if (cursor.accept("@")) {
      parts.add(sum());
    }
    cursor.expect("}");
    return new Formula.Call(
        new Token(keyword.kind(), INTEGRAL, keyword.span()), parts, keyword.span());
  }

  Formula braced() {
    cursor.expect("{");
    Formula inner = sum();
    cursor.expect("}");
    return inner;
  }

  private Formula bracketed() {
    cursor.expect("(");
    Formula inner = sum();
    cursor.expect(")");
    return inner;
  }
}
