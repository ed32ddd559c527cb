package org.trophic.format.xpp;

import java.util.List;
import java.util.stream.Collectors;
import org.trophic.model.syntax.Rank;
import org.trophic.model.text.Numbers;

/**
 * A formula in the model language. There, unlike in XPPAUT, a condition is not a number.
 *
 * @param rank that of its loosest operator
 */
record Code(String text, Rank rank) {

  static Code atom(String text) {
    return new Code(text, Rank.ATOM);
  }

  static Code of(double value) {
    return new Code(Numbers.exact(value), value < 0 ? Rank.PRODUCT : Rank.ATOM);
  }

  static Code call(String function, List<Code> arguments) {
    return atom(
        arguments.stream()
            .map(Code::number)
            .collect(Collectors.joining(", ", function + "(", ")")));
  }

  static Code choice(Code condition, Code then, Code otherwise) {
    return atom(
        "if(%s, %s, %s)"
            .formatted(condition.condition(Rank.OR), then.number(), otherwise.number()));
  }

  boolean isCondition() {
    return rank.compareTo(Rank.SUM) < 0;
  }

  String number() {
    return number(Rank.SUM);
  }

  /** As a number, in brackets if it binds less tightly than its place needs. */
  String number(Rank needed) {
    return isCondition() ? "if(" + text + ", 1, 0)" : within(needed);
  }

  /** As a condition: any number but 0 is true. */
  String condition(Rank needed) {
    return isCondition() ? within(needed) : text + " != 0";
  }

  Code bracketed() {
    return isCondition() ? this : atom("(" + text + ")");
  }

  Code negated() {
    return new Code("-" + number(Rank.POWER), Rank.PRODUCT);
  }

  /** This and another, joined by one of XPPAUT's operators. */
  Code join(String operator, Code right) {
    return switch (operator) {
      case "|" -> new Code(condition(Rank.OR) + " or " + right.condition(Rank.OR), Rank.OR);
      case "&" -> new Code(condition(Rank.AND) + " and " + right.condition(Rank.AND), Rank.AND);
      case "+", "-" ->
          new Code(number() + " " + operator + " " + right.number(Rank.PRODUCT), Rank.SUM);
      case "*", "/" ->
          new Code(number(Rank.PRODUCT) + operator + right.number(Rank.POWER), Rank.PRODUCT);
      case "^" -> new Code(number(Rank.ATOM) + operator + right.number(Rank.ATOM), Rank.POWER);
      default -> new Code(number() + " " + operator + " " + right.number(), Rank.COMPARISON);
    };
  }

  private String within(Rank needed) {
    return rank.compareTo(needed) < 0 ? "(" + text + ")" : text;
  }
}
