package org.trophic.model.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trophic.model.ModelException;

/** An expression as it was written. */
public sealed interface Formula {
  Span span();

  default ModelException error(String message) {
    return span().error(message);
  }

  /** The formulas directly within this one. */
  default List<Formula> parts() {
    return switch (this) {
      case Call call -> call.arguments;
      case Element element ->
          Stream.concat(element.indices.stream(), element.arguments.stream()).toList();
      case Group group -> List.of(group.inner);
      case Negation negation -> List.of(negation.operand);
      case Chain chain -> chain.operands;
      case Interval interval -> List.of(interval.low, interval.high);
      case Items items -> items.items;
      case Bound bound -> List.of(bound.inner);
      default -> List.of();
    };
  }

  /** This formula and every one within it, each before its parts. */
  default Stream<Formula> all() {
    var found = new ArrayList<Formula>();
    gather(this, found);
    return found.stream();
  }

  private static void gather(Formula formula, List<Formula> found) {
    found.add(formula);
    formula.parts().forEach(part -> gather(part, found));
  }

  /** Every name that it reads or calls, apart from those of arrays. */
  default Stream<Token> names() {
    return all()
        .flatMap(
            part ->
                switch (part) {
                  case Name name -> Stream.of(new Token(Token.Kind.NAME, name.name, name.span));
                  case Call call -> Stream.of(call.name);
                  default -> Stream.<Token>empty();
                });
  }

  /** Whether it is just this name. */
  default boolean is(String word) {
    return this instanceof Name name && name.name.equals(word);
  }

  /** Whether it is t + 1. */
  default boolean isNextStep() {
    return this instanceof Chain chain
        && chain.operators.equals(List.of("+"))
        && chain.operands.getFirst().is("t")
        && chain.operands.getLast() instanceof Literal step
        && step.value == 1;
  }

  /** A number. */
  record Literal(double value, Span span) implements Formula {}

  /** A name on its own. */
  record Name(String name, Span span) implements Formula {}

  /** A function, a delay or a memory. */
  record Call(Token name, List<Formula> arguments, Span span) implements Formula {}

  /** A formula in brackets. */
  record Group(Formula inner, Span span) implements Formula {}

  /** A leading minus. */
  record Negation(Formula operand, Span span) implements Formula {}

  /** Operands joined by operators of one rank, worked from left to right. */
  record Chain(List<Formula> operands, List<String> operators, Span span) implements Formula {}

  /** One of an array, as in {@code N[i]}; with arguments, as in {@code N[i](t - tau)}. */
  record Element(Token name, List<Formula> indices, List<Formula> arguments, Span span)
      implements Formula {

    /** How an element is known outside brackets: N1, a1_2. */
    public static String name(String array, int... indices) {
      var name = new StringBuilder(array);
      for (int i = 0; i < indices.length; i++) {
        name.append(i == 0 ? "" : "_").append(indices[i]);
      }
      return name.toString();
    }
  }

  /** The values that a name runs through, as in {@code s = 0..T}. */
  record Interval(Token variable, Formula low, Formula high, Span span) implements Formula {}

  /** A list in square brackets, and its items as they were written. */
  record Items(List<Formula> items, List<String> texts, Span span) implements Formula {}

  /** Words between double quotes. */
  record Text(String text, Span span) implements Formula {}

  /** An element's copy of a formula that was written for a whole array. */
  record Bound(Formula inner, Map<String, Integer> indices) implements Formula {

    @Override
    public Span span() {
      return inner.span();
    }
  }
}
