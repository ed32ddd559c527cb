package org.trophic.solver.fit;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;

/**
 * A parameter or start that a fit may change.
 *
 * @param guess where the search begins, within the bounds
 * @param bounds either end may be infinite
 */
public record Unknown(String name, double guess, Range bounds) {
  public Unknown {
    guess = Math.clamp(guess, bounds.low(), bounds.high());
  }

  /**
   * A quantity within its range. A family's range suits the family's own units, so it does not bind
   * a value that has been set outside it, or a start that was observed above it.
   */
  public static Unknown of(Model model, String name, Observations data) {
    Quantity quantity = quantity(model, name);
    double seen =
        data.of(quantity.name()).stream()
            .mapToDouble(Observations.Value::value)
            .findFirst()
            .orElse(quantity.value());
    return within(
        model,
        name,
        quantity
            .range()
            .filter(
                range ->
                    range.contains(quantity.value()) && seen <= range.high()
                        || hasOwnRange(model, quantity))
            .orElse(new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
  }

  /** A quantity within other bounds than its range. */
  public static Unknown within(Model model, String name, Range bounds) {
    Quantity quantity = quantity(model, name);
    boolean population = quantity.kind() == Quantity.Kind.POPULATION;
    double low = population ? Math.max(0, bounds.low()) : bounds.low();
    if (!(low < bounds.high())) {
      throw new ModelException(model.source(), "the range of " + name + " leaves nothing to fit");
    }
    return new Unknown(quantity.name(), quantity.value(), new Range(low, bounds.high()));
  }

  /** What is free unless a user chooses: parameters that are not 0, and the observed starts. */
  public static List<String> usual(Model model, Observations data) {
    return Stream.concat(
            model.parameters().stream().filter(parameter -> parameter.value() != 0),
            model.states().stream().filter(state -> !data.of(state.name()).isEmpty()))
        .map(Quantity::name)
        .toList();
  }

  private static Quantity quantity(Model model, String name) {
    int index = DefinedModel.of(model).indexOf(name);
    int count = model.parameters().size();
    return index < count ? model.parameters().get(index) : model.states().get(index - count);
  }

  private static boolean hasOwnRange(Model model, Quantity quantity) {
    return DefinedModel.of(model).definition().statements().stream()
        .filter(statement -> statement.key().equals(quantity.name()))
        .flatMap(statement -> statement.formulas().stream().skip(1))
        .anyMatch(end -> end.span().source().equals(model.source()));
  }

  double confined(double value) {
    return Math.clamp(value, bounds.low(), bounds.high());
  }

  boolean isOnBound(double value) {
    return value <= bounds.low() || value >= bounds.high();
  }

  boolean isBounded() {
    return Double.isFinite(bounds.high() - bounds.low());
  }

  /** The size of a large change. */
  double scale() {
    return guess != 0 ? Math.abs(guess) : isBounded() ? (bounds.high() - bounds.low()) / 10 : 1;
  }
}
