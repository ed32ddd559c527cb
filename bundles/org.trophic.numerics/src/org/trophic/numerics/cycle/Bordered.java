package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A square system for a periodic orbit: the equations of the intervals, with a few more unknowns
 * and as many more equations.
 *
 * @param columns what each further unknown counts for in the equations of the intervals
 * @param rows the further equations, in all unknowns
 */
record Bordered(List<March.Interval> intervals, List<double[]> columns, List<double[]> rows) {
  /** The unknowns of one interval. */
  int width() {
    return intervals.getFirst().size();
  }

  /** The unknowns of all intervals, which come first. */
  int inner() {
    return intervals.size() * width();
  }

  /** The unknowns that some interval reads from the others, or only those read from later ones. */
  int[] read(boolean onlyAhead) {
    var read = new BitSet();
    for (int k = 0; k < intervals.size(); k++) {
      for (int place : intervals.get(k).places()) {
        if (!onlyAhead || place >= k * width()) {
          read.set(place);
        }
      }
    }
    return read.stream().toArray();
  }

  /** The values of an interval, for a right-hand side and values of all the other unknowns. */
  double[] solve(int interval, double[] right, double[] unknowns) {
    int first = interval * width();
    double[] own = Arrays.copyOfRange(right, first, first + width());
    for (int j = 0; j < columns.size(); j++) {
      double[] column = columns.get(j);
      double value = unknowns[inner() + j];
      for (int i = 0; i < own.length; i++) {
        own[i] -= value * column[first + i];
      }
    }
    return intervals.get(interval).solve(own, unknowns);
  }
}
