package org.trophic.numerics.linear;

/**
 * LU factors of a complex matrix in the pattern and the fixed order of a {@link SparseLu}. So each
 * pivot is a smooth function of the entries: the ratio of two leading minors.
 */
public final class ComplexSparseLu {
  /** A complex vector by its two parts. */
  public record Parts(double[] real, double[] imaginary) {
    public Parts(int size) {
      this(new double[size], new double[size]);
    }

    /** Adds the product of two numbers to an entry. */
    public void addProduct(int place, double re, double im, double otherRe, double otherIm) {
      real[place] += re * otherRe - im * otherIm;
      imaginary[place] += re * otherIm + im * otherRe;
    }

    private void copy(int place, Parts other, int from) {
      real[place] = other.real[from];
      imaginary[place] = other.imaginary[from];
    }

    private void multiply(int place, Parts other, int from) {
      double re = real[place];
      real[place] = re * other.real[from] - imaginary[place] * other.imaginary[from];
      imaginary[place] = re * other.imaginary[from] + imaginary[place] * other.real[from];
    }
  }

  private final SparseLu plan;
  private final Parts entries;
  private final Parts reciprocals;

  /**
   * Factors the entries, which are in the {@linkplain SparseLu#place places} of a plan, and takes
   * them over.
   */
  public ComplexSparseLu(SparseLu plan, Parts entries) {
    Cancellation.current().check();
    this.plan = plan;
    this.entries = entries;
    int[] columns = plan.columns;
    reciprocals = new Parts(plan.order.length);
    var work = new Parts(plan.order.length);
    for (int row = 0; row < plan.order.length; row++) {
      for (int entry = plan.rowStart[row]; entry < plan.rowStart[row + 1]; entry++) {
        work.copy(columns[entry], entries, entry);
      }
      for (int entry = plan.rowStart[row]; entry < plan.diagonal[row]; entry++) {
        int earlier = columns[entry];
        work.multiply(earlier, reciprocals, earlier);
        double re = -work.real[earlier];
        double im = -work.imaginary[earlier];
        for (int upper = plan.diagonal[earlier] + 1; upper < plan.rowStart[earlier + 1]; upper++) {
          work.addProduct(columns[upper], re, im, entries.real[upper], entries.imaginary[upper]);
        }
      }
      double square = work.real[row] * work.real[row] + work.imaginary[row] * work.imaginary[row];
      reciprocals.real[row] = work.real[row] / square;
      reciprocals.imaginary[row] = -work.imaginary[row] / square;
      for (int entry = plan.rowStart[row]; entry < plan.rowStart[row + 1]; entry++) {
        entries.copy(entry, work, columns[entry]);
      }
    }
  }

  /** The reciprocals of the pivots. */
  public Parts reciprocals() {
    return reciprocals;
  }

  public Parts solve(Parts vector) {
    int size = plan.order.length;
    var work = new Parts(size);
    for (int row = 0; row < size; row++) {
      work.copy(row, vector, plan.order[row]);
      subtract(work, row, plan.rowStart[row], plan.diagonal[row]);
    }
    var solution = new Parts(size);
    for (int row = size - 1; row >= 0; row--) {
      subtract(work, row, plan.diagonal[row] + 1, plan.rowStart[row + 1]);
      work.multiply(row, reciprocals, row);
      solution.copy(plan.order[row], work, row);
    }
    return solution;
  }

  private void subtract(Parts work, int row, int from, int to) {
    for (int entry = from; entry < to; entry++) {
      int column = plan.columns[entry];
      work.addProduct(
          row,
          -entries.real[entry],
          -entries.imaginary[entry],
          work.real[column],
          work.imaginary[column]);
    }
  }
}
