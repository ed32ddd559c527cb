package org.trophic.model.definition;

import java.util.function.ToDoubleFunction;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.text.Numbers;

/** The whole numbers that an index runs through. It is empty if the last is below the first. */
record Extent(int first, int last) {

  int size() {
    return Math.max(0, last - first + 1);
  }

  /** Checks the ends of an interval. */
  static Extent of(Formula.Interval interval, ToDoubleFunction<Formula> value) {
    int first = whole(interval.low(), value.applyAsDouble(interval.low()));
    var extent = new Extent(first, whole(interval.high(), value.applyAsDouble(interval.high())));
    if (extent.size() > Limits.INDEX_VALUES) {
      throw interval.error("an index may have at most 10,000 values");
    }
    return extent;
  }

  static int whole(Formula formula, double value) {
    if (value != Math.rint(value)) {
      throw formula.error(
          "an index must be a whole number, made of indices, numbers and parameters"
              + (Double.isNaN(value) ? "" : ", but this is " + Numbers.brief(value)));
    }
    return (int) Math.clamp(value, -1e9, 1e9);
  }
}
