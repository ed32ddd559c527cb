package org.trophic.model.definition;

import java.util.List;
import org.trophic.model.expression.Expression;
import org.trophic.model.syntax.Span;

/**
 * A jump of some states. The values of its changes are all read before any is made.
 *
 * @param stops whether the run ends there
 */
public record Event(Trigger trigger, List<Change> changes, boolean stops, Span place) {

  /** What sets an event off. Times are made of parameters and numbers. */
  public sealed interface Trigger {}

  /** At each of these times. */
  public record At(List<Expression> times) implements Trigger {}

  /** At a first time, and then after each period. */
  public record Every(Expression period, Expression first) implements Trigger {}

  /** As a condition turns from 0 to 1. */
  public record When(Expression condition) implements Trigger {}
}
