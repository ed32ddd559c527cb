package org.trophic.model.definition;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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

  /**
   * At a first time, and then after each period.
   *
   * @param followsStart whether no first time is written, so that it is a period after the start
   */
  public record Every(Expression period, Expression first, boolean followsStart)
      implements Trigger {}

  /** As a condition turns from 0 to 1. */
  public record When(Expression condition) implements Trigger {}

  /** The formulas that say when it happens. */
  public List<Expression> timing() {
    return switch (trigger) {
      case At at -> at.times();
      case Every every -> List.of(every.period, every.first);
      case When when -> List.of(when.condition);
    };
  }

  /** Whether it may go on for ever. */
  public boolean recurs() {
    return !(trigger instanceof At);
  }

  /** Its condition, if it has one. */
  public Optional<Expression> condition() {
    return trigger instanceof When when ? Optional.of(when.condition) : Optional.empty();
  }

  /** The new values. */
  public List<Expression> values() {
    return changes.stream().map(Change::value).toList();
  }

  /** Its condition and the new values. */
  public List<Expression> formulas() {
    return Stream.concat(condition().stream(), values().stream()).toList();
  }

  /**
   * The event in a derived model.
   *
   * @param image of each formula
   * @param position of each state; a change is left out if that is negative
   */
  public Event moved(UnaryOperator<Expression> image, IntUnaryOperator position) {
    return new Event(
        trigger instanceof When when ? new When(image.apply(when.condition)) : trigger,
        changes.stream()
            .filter(change -> position.applyAsInt(change.state()) >= 0)
            .map(
                change ->
                    new Change(position.applyAsInt(change.state()), image.apply(change.value())))
            .toList(),
        stops,
        place);
  }

  /** The states that any of some events change. */
  public static BitSet changed(List<Event> events) {
    var changed = new BitSet();
    events.forEach(event -> event.changes.forEach(change -> changed.set(change.state())));
    return changed;
  }
}
