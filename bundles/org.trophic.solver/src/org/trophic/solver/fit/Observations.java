package org.trophic.solver.fit;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Variations;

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

  /** The model, starting at the first time and ending at the last. It serves only to be run. */
  public Model spanning(Model model) {
    return values.isEmpty()
        ? model
        : Variations.sensitivities(DefinedModel.of(model), List.of(), span());
  }

  /** The earliest values: so many, and any others at the last of their times. */
  Observations first(int count) {
    double end = values.get(Math.min(count, size()) - 1).time();
    return new Observations(values.stream().takeWhile(value -> value.time() <= end).toList());
  }

  /** About so many values at most, drawn at random so that no series or season is favoured. */
  Observations thinned(int most) {
    var random = new SplittableRandom(0);
    return new Observations(
        values.stream().filter(value -> random.nextInt(size()) < most).toList());
  }

  /** The root of the mean square. */
  double magnitude() {
    return Math.sqrt(
        values.stream().mapToDouble(value -> value.value() * value.value()).sum() / size());
  }
}
