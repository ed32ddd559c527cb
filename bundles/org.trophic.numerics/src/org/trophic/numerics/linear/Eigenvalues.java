package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The one way to the eigenvalues of a general matrix. So that units do not matter, it is first
 * split into irreducible blocks, and each is balanced (Parlett and Reinsch 1969).
 */
public final class Eigenvalues {
  /** By descending real part, then descending imaginary part. */
  public static final Comparator<Complex> RIGHTMOST_FIRST =
      Comparator.comparingDouble((Complex z) -> -z.getReal())
          .thenComparingDouble(z -> -z.getImaginary());

  /** For multipliers: by descending size, then descending imaginary part. */
  public static final Comparator<Complex> LARGEST_FIRST =
      Comparator.comparingDouble((Complex z) -> -z.norm())
          .thenComparingDouble(z -> -z.getImaginary());

  /** Up to this size a chain is too short to need a {@link Balance}. */
  private static final int SHORT = 24;

  private Eigenvalues() {}

  /**
   * All eigenvalues, rightmost first.
   *
   * @throws ArithmeticException if the matrix is not finite, or the iteration does not converge
   */
  public static List<Complex> of(double[][] matrix) {
    return of(SparseMatrix.of(matrix));
  }

  /** The same. It takes a time like the cube of the size of the largest block. */
  public static List<Complex> of(SparseMatrix matrix) {
    Cancellation.current().check();
    var values = new ArrayList<Complex>();
    if (!matrix.isFinite()) {
      throw new ArithmeticException("a derivative is not finite");
    }
    for (int[] block : matrix.blocks()) {
      if (block.length == 1) {
        values.add(new Complex(matrix.get(block[0], block[0])));
      } else {
        values.addAll(irreducible(matrix.pick(block)));
      }
    }
    values.sort(RIGHTMOST_FIRST);
    return values;
  }

  private static SparseMatrix evened(SparseMatrix block) {
    if (block.size() <= SHORT || block.count() > block.size() * Math.min(SHORT, block.size() / 4)) {
      return block;
    }
    double[] levels = Balance.levels(block);
    return block.scaled(levels, levels);
  }

  /** The sets of indices that all reach one another through non-zero entries. */
  public static List<int[]> blocks(double[][] matrix) {
    return SparseMatrix.of(matrix).blocks();
  }

  /**
   * Rescales the variables in place, by powers of two, until each row is about as large as its
   * column.
   */
  public static double[][] balance(double[][] matrix) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 200; sweep++) {
      changed = false;
      for (int i = 0; i < matrix.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < matrix.length; j++) {
          row += j == i ? 0 : Math.abs(matrix[i][j]);
          column += j == i ? 0 : Math.abs(matrix[j][i]);
        }
        double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
        if (row > 0 && column > 0 && column * factor + row / factor < 0.95 * (row + column)) {
          changed = true;
          for (int j = 0; j < matrix.length; j++) {
            matrix[i][j] /= factor;
            matrix[j][i] *= factor;
          }
        }
      }
    }
    return matrix;
  }

  /** A bound on the eigenvalues of a matrix with no negative entry, which it balances in place. */
  public static double bound(double[][] matrix) {
    balance(matrix);
    return Vectors.largest(Vectors.of(matrix.length, row -> Arrays.stream(matrix[row]).sum()));
  }

  private static List<Complex> irreducible(SparseMatrix block) {
    boolean symmetric = block.size() > SHORT && Symmetric.holds(block);
    double[][] matrix = symmetric ? block.dense() : balance(evened(block).dense());
    double norm = Arrays.stream(matrix).mapToDouble(Vectors::largest).max().orElseThrow();
    double scale = Math.scalb(1.0, Math.getExponent(norm));
    Arrays.setAll(matrix, row -> Vectors.times(1 / scale, matrix[row]));
    List<Complex> values =
        symmetric ? new Symmetric(matrix).eigenvalues() : new Francis(matrix).eigenvalues();
    return values.stream().map(value -> cleaned(value).multiply(scale)).toList();
  }

  /** Rounding errors can make a complex pair of a real eigenvalue that symmetry repeats. */
  private static Complex cleaned(Complex value) {
    boolean real =
        Math.abs(value.getImaginary()) < Math.min(1e-14, 1e-6 * Math.abs(value.getReal()));
    return real ? new Complex(value.getReal()) : value;
  }

  /**
   * The largest eigenvalues of an operator whose spectrum decays, by Arnoldi's method; all of them,
   * if it has no more dimensions than {@code count}.
   */
  public static List<Complex> dominant(UnaryOperator<double[]> operator, int size, int count) {
    if (size <= count) {
      return of(Vectors.rows(size, i -> operator.apply(Vectors.unit(size, i))));
    }
    double[] first = Vectors.of(size, i -> Math.sin(1.0 + (double) i * i));
    var basis = new ArrayList<>(List.of(Vectors.times(1 / Vectors.length(first), first)));
    double[][] hessenberg = new double[count + 1][count];
    int steps = 0;
    while (steps < count) {
      double[] image = operator.apply(basis.get(steps));
      double before = Vectors.length(image);
      for (int i = 0; i < 2 * basis.size(); i++) {
        double overlap = Vectors.dot(image, basis.get(i % basis.size()));
        hessenberg[i % basis.size()][steps] += overlap;
        image = Vectors.plus(image, -overlap, basis.get(i % basis.size()));
      }
      double after = Vectors.length(image);
      hessenberg[steps + 1][steps++] = after;
      if (!(after > 1e-14 * before)) {
        break;
      }
      basis.add(Vectors.times(1 / after, image));
    }
    return of(Vectors.pick(hessenberg, IntStream.range(0, steps).toArray()));
  }
}
