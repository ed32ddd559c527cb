package org.trophic.solver.fit;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Variations;
import org.trophic.model.syntax.Numbers;
import org.trophic.model.syntax.Statement;

/** Measured values of states and outputs, in order of time. */
public record Observations(List<Value> values) {
  public static final Observations NONE = new Observations(List.of());

  /** One measurement, and the line of the file that holds it. */
  public record Value(double time, String name, double value, int line) {}

  public Observations {
    values = values.stream().sorted(Comparator.comparingDouble(Value::time)).toList();
  }

  public int size() {
    return values.size();
  }

  /** From the first time to the last. */
  public Range span() {
    return new Range(values.getFirst().time(), values.getLast().time());
  }

  public List<Value> of(String name) {
    return values.stream().filter(value -> value.name().equals(name)).toList();
  }

  /** When a model starts for these data: at its {@code from}, or without one at the first time. */
  public double start(Model model) {
    boolean written =
        DefinedModel.of(model).definition().statements().stream()
            .anyMatch(statement -> statement.keyword() == Statement.Keyword.FROM);
    return written ? model.from() : span().low();
  }

  /**
   * From a model's start to the last time.
   *
   * @throws ModelException if no value comes after the start
   */
  public Range span(Model model) {
    var span = new Range(start(model), span().high());
    if (!(span.low() < span.high())) {
      throw new ModelException(
          model.source(),
          "the model starts at t = %s, but the data end at t = %s; change its 'from', or remove it to start at the data's first time"
              .formatted(Numbers.rounded(span.low(), 9), Numbers.rounded(span.high(), 9)));
    }
    return span;
  }

  /** The model, running from its start to the last time. It serves only to be run. */
  public Model spanning(Model model) {
    return values.isEmpty()
        ? model
        : Variations.sensitivities(DefinedModel.of(model), List.of(), span(model));
  }

  Observations where(Predicate<Value> kept) {
    return new Observations(values.stream().filter(kept).toList());
  }

  /** The earliest values: so many, and any others at the last of their times. */
  Observations first(int count) {
    double end = values.get(Math.min(count, size()) - 1).time();
    return new Observations(values.stream().takeWhile(value -> value.time() <= end).toList());
  }

  /** About so many values at most, drawn at random so that no series or season is favoured. */
  Observations thinned(int most) {
    var random = new SplittableRandom(0);
    return where(value -> random.nextInt(size()) < most);
  }

  /** The root of the mean square. */
  double magnitude() {
    return Math.sqrt(
        values.stream().mapToDouble(value -> value.value() * value.value()).sum() / size());
  }
}
