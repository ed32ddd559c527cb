package org.trophic.solver.fate;

import java.util.List;
import java.util.Optional;
import org.trophic.model.compile.Enclosure;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Expression;

/**
 * The value that a formula of the time alone tends to.
 *
 * @param reached when it comes within a millionth of that for good
 * @param horizon how long it can be computed
 */
record Limit(double value, double reached, double horizon) {
  private static final double BAND = 1e-6;

  /** Times since the start are tried in half octaves, from 1e-30 to 1e30, to suit any unit. */
  private static final int MARKS = 200;

  private static final int HALVINGS = 50;
  private static final double[][] NONE = new double[2][0];

  /** Nothing if it grows or swings for ever. */
  static Optional<Limit> of(Expression formula, double from) {
    var program = new Program(List.of(formula));
    var graph = new Graph(program.interpreted(), new Enclosure(program), from);
    int last = MARKS;
    while (last > -MARKS && !Double.isFinite(graph.value(last))) {
      last--;
    }
    double end = graph.lastValueAfter(last);
    double value = Math.abs(graph.value(last - 2) - end) < BAND * Math.abs(end) ? end : 0;
    double size = Math.abs(value);
    for (int mark = -MARKS; value == 0 && mark < last; mark++) {
      double here = Math.abs(graph.value(mark));
      size = Double.isFinite(here) ? Math.max(size, here) : size;
    }
    int first = last;
    while (first > -MARKS && !graph.strays(first - 1, value, BAND * size)) {
      first--;
    }
    var limit = new Limit(value, first == -MARKS ? from : graph.time(first), graph.time(last));
    return first + 4 > last ? Optional.empty() : Optional.of(limit);
  }

  private record Graph(Evaluator formula, Enclosure enclosure, double from) {
    double time(int mark) {
      return from + Math.pow(2, mark / 2.0);
    }

    double value(int mark) {
      return at(time(mark));
    }

    /** A late rise, as of 1 + exp(t - 3000), may lie wholly between a mark and the overflow. */
    double lastValueAfter(int mark) {
      double early = time(mark);
      for (double step = early - from; step > BAND * (early - from); step /= 2) {
        early += early + step < time(mark + 1) && Double.isFinite(at(early + step)) ? step : 0;
      }
      return at(early);
    }

    private double at(double time) {
      double[] value = new double[1];
      formula.evaluate(time, NONE[0], NONE[0], NONE[0], value);
      return value[0];
    }

    /** Bounds can be far too wide, so it follows them to a time at which the formula does stray. */
    boolean strays(int mark, double value, double band) {
      double early = time(mark);
      double late = time(mark + 1);
      for (int halving = 0; halving < HALVINGS && gap(early, late, value) > band; halving++) {
        double middle = (early + late) / 2;
        if (gap(middle, middle, value) > band) {
          return true;
        }
        if (gap(early, middle, value) > gap(middle, late, value)) {
          late = middle;
        } else {
          early = middle;
        }
      }
      return gap(early, late, value) > band;
    }

    private double gap(double early, double late, double value) {
      enclosure.evaluate(early, late, NONE, NONE, NONE[0]);
      return Math.max(enclosure.high(0) - value, value - enclosure.low(0));
    }
  }
}
