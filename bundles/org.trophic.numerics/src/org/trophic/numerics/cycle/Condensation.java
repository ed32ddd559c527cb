package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.trophic.numerics.linear.RowLu;
import org.trophic.numerics.linear.Vectors;

/**
 * Solves for a periodic orbit directly. Each interval is reduced to the unknowns that others read,
 * which without delays are those of its last node (Doedel, Keller and Kernévez 1991). What is left
 * is factored with pivoting, so disturbances may grow by any factor along the orbit.
 */
final class Condensation {
  private final Bordered system;

  /**
   * The unknowns that are kept, with the further ones last; and each unknown's place there, or -1.
   */
  private final int[] kept;

  private final int[] ranks;
  private final RowLu factors;
  private long operations;

  Condensation(Bordered system) {
    this.system = system;
    int inner = system.inner();
    int further = system.columns().size();
    int[] read = system.read(false);
    kept = Arrays.copyOf(read, read.length + further);
    ranks = new int[inner + further];
    Arrays.fill(ranks, -1);
    for (int k = 0; k < kept.length; k++) {
      kept[k] = k < read.length ? read[k] : inner + k - read.length;
      ranks[kept[k]] = k;
    }
    double[][] borders = new double[further][kept.length];
    var rows = new ArrayList<RowLu.Row>();
    double[][] columns = new double[kept.length][];
    for (int interval = 0; interval < system.intervals().size(); interval++) {
      condense(interval, columns, rows, borders);
    }
    for (int j = 0; j < further; j++) {
      for (int k = read.length; k < kept.length; k++) {
        borders[j][k] += system.rows().get(j)[kept[k]];
      }
      rows.add(RowLu.Row.of(borders[j]));
    }
    factors = new RowLu(rows, further);
    operations += factors.operations();
  }

  /** How many multiplications it took. */
  long operations() {
    return operations;
  }

  /** Adds the rows of an interval's kept unknowns, and its share of the further equations. */
  private void condense(int number, double[][] columns, List<RowLu.Row> rows, double[][] borders) {
    March.Interval interval = system.intervals().get(number);
    int width = system.width();
    int first = number * width;
    int[] used = new int[interval.places().length + borders.length];
    int count = 0;
    for (int row = 0; row < width; row++) {
      for (int entry = interval.starts()[row]; entry < interval.starts()[row + 1]; entry++) {
        int rank = ranks[interval.places()[entry]];
        if (columns[rank] == null) {
          columns[rank] = new double[width];
          used[count++] = rank;
        }
        columns[rank][row] += interval.weights()[entry];
      }
    }
    for (int j = 0; j < borders.length; j++) {
      used[count] = kept.length - borders.length + j;
      columns[used[count++]] = Arrays.copyOfRange(system.columns().get(j), first, first + width);
    }
    double[][] responses = new double[count][];
    for (int k = 0; k < count; k++) {
      responses[k] = interval.solve(columns[used[k]]);
      columns[used[k]] = null;
      for (int j = 0; j < borders.length; j++) {
        borders[j][used[k]] -= dot(system.rows().get(j), first, responses[k]);
      }
    }
    operations += (long) count * interval.plan().length();
    for (int i = 0; i < width; i++) {
      if (ranks[first + i] >= 0) {
        var row = new RowLu.Row();
        row.add(ranks[first + i], 1);
        for (int k = 0; k < count; k++) {
          row.add(used[k], responses[k][i]);
        }
        rows.add(row);
      }
    }
  }

  private static double dot(double[] row, int first, double[] part) {
    double sum = 0;
    for (int i = 0; i < part.length; i++) {
      sum += row[first + i] * part[i];
    }
    return sum;
  }

  double[] solve(double[] right) {
    double[] known = new double[right.length];
    double[] free = intervalsAt(right, known);
    for (int j = 0; j < system.rows().size(); j++) {
      int place = system.inner() + j;
      free[place] = right[place] - Vectors.dot(system.rows().get(j), free, 0, system.inner());
    }
    double[] reduced = factors.solve(Vectors.pick(free, kept));
    for (int k = 0; k < kept.length; k++) {
      known[kept[k]] = reduced[k];
    }
    return intervalsAt(right, known);
  }

  /** Some unknowns, with those of each interval solved for from the others as they were. */
  private double[] intervalsAt(double[] right, double[] known) {
    double[] solution = known.clone();
    for (int interval = 0; interval < system.intervals().size(); interval++) {
      double[] own = system.solve(interval, right, known);
      System.arraycopy(own, 0, solution, interval * own.length, own.length);
    }
    return solution;
  }
}
