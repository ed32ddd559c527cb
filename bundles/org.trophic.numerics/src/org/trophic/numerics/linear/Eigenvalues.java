package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * The one way to the eigenvalues of a general matrix. On a badly scaled matrix Hipparchus is
 * silently wrong, and on a zero one it fails; so the matrix is first split into irreducible blocks,
 * and each is balanced (Parlett and Reinsch 1969).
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

  private static final double PRECISION = Math.ulp(1.0);

  private static final double LARGE = 0x1p100;

  /** From this size, one decomposition takes long enough to keep Cancel waiting. */
  private static final int SLOW_SIZE = 250;

  private Eigenvalues() {}

  /**
   * All eigenvalues, rightmost first.
   *
   * @throws ArithmeticException if the matrix is not finite, or its decomposition fails its check
   */
  public static List<Complex> of(double[][] matrix) {
    Cancellation.current().check();
    var values = new ArrayList<Complex>();
    if (!Vectors.isFinite(matrix)) {
      throw new ArithmeticException("a derivative is not finite");
    }
    for (int[] block : blocks(matrix)) {
      if (block.length == 1) {
        values.add(new Complex(matrix[block[0]][block[0]]));
      } else {
        values.addAll(irreducible(balance(Vectors.pick(matrix, block))));
      }
    }
    values.sort(RIGHTMOST_FIRST);
    return values;
  }

  /** The sets of indices that all reach one another through non-zero entries. */
  public static List<int[]> blocks(double[][] matrix) {
    int size = matrix.length;
    BitSet[] reach = new BitSet[size];
    for (int row = 0; row < size; row++) {
      reach[row] = new BitSet(size);
      for (int column = 0; column < size; column++) {
        reach[row].set(column, row == column || matrix[row][column] != 0);
      }
    }
    for (int via = 0; via < size; via++) {
      for (BitSet row : reach) {
        if (row.get(via)) {
          row.or(reach[via]);
        }
      }
    }
    var blocks = new LinkedHashMap<BitSet, BitSet>();
    for (int row = 0; row < size; row++) {
      blocks.computeIfAbsent(reach[row], key -> new BitSet()).set(row);
    }
    return blocks.values().stream().map(block -> block.stream().toArray()).toList();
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
    return Arrays.stream(balance(matrix))
        .mapToDouble(row -> Arrays.stream(row).sum())
        .max()
        .orElse(0);
  }

  private static List<Complex> irreducible(double[][] matrix) {
    double norm = Arrays.stream(matrix).mapToDouble(Vectors::largest).max().orElseThrow();
    // Hipparchus also compares entries with the precision absolutely, so the matrix is made large.
    double scale = Math.scalb(1.0, Math.getExponent(norm)) / LARGE;
    // The QR iteration can stall on symmetries or a cluster round 0; a shift and some lenience end
    // that.
    for (double shift : new double[] {0, 0.37 * LARGE, -1.61 * LARGE}) {
      double[][] scaled = new double[matrix.length][];
      for (int i = 0; i < matrix.length; i++) {
        scaled[i] = Vectors.times(1 / scale, matrix[i]);
        scaled[i][i] += shift;
      }
      double negligible = shift == 0 ? PRECISION : 1e-13;
      Optional<List<Complex>> values =
          matrix.length == 2
              ? Optional.of(pair(scaled, 0))
              : matrix.length < SLOW_SIZE
                  ? schur(scaled, negligible)
                  : Cancellation.current().await(() -> schur(scaled, negligible));
      if (values.isPresent()) {
        return values.get().stream().map(value -> value.subtract(shift).multiply(scale)).toList();
      }
    }
    throw new ArithmeticException("the eigenvalues did not converge");
  }

  private static Optional<List<Complex>> schur(double[][] matrix, double negligible) {
    RealMatrix original = new Array2DRowRealMatrix(matrix, false);
    SchurTransformer schur;
    try {
      schur = new SchurTransformer(original, negligible);
    } catch (MathIllegalStateException notConverged) {
      return Optional.empty();
    }
    double[][] triangle = schur.getT().getData();
    var values = new ArrayList<Complex>();
    for (int i = 0; i < matrix.length; i = values.size()) {
      // Hipparchus leaves rounding errors below the diagonal, which must not split a true pair.
      boolean isPair = coupling(triangle, i) > Math.max(negligible, coupling(triangle, i + 1));
      values.addAll(isPair ? pair(triangle, i) : List.of(new Complex(triangle[i][i])));
    }
    // A P = P T, checked on one vector.
    double[] probe = Vectors.of(matrix.length, i -> Math.sin(i + 1));
    double[] image =
        Vectors.of(
            matrix.length,
            row ->
                IntStream.range(Math.max(0, row - 1), matrix.length)
                    .mapToDouble(column -> triangle[row][column] * probe[column])
                    .sum());
    double residual =
        Vectors.distance(
            original.operate(schur.getP().operate(probe)), schur.getP().operate(image));
    return residual < 1e-10 * LARGE * matrix.length ? Optional.of(values) : Optional.empty();
  }

  /** The entry below the diagonal at a place, relative to the block round it. */
  private static double coupling(double[][] triangle, int at) {
    return at + 1 >= triangle.length || triangle[at + 1][at] == 0
        ? 0
        : Math.abs(triangle[at + 1][at])
            / (Math.abs(triangle[at][at]) + Math.abs(triangle[at + 1][at + 1]));
  }

  /** The eigenvalues of the 2 by 2 block at a place on the diagonal, without cancellation. */
  private static List<Complex> pair(double[][] matrix, int at) {
    double a = matrix[at][at];
    double d = matrix[at + 1][at + 1];
    double coupling = matrix[at][at + 1] * matrix[at + 1][at];
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + coupling;
    if (discriminant < 0) {
      return List.of(
          new Complex(mean, Math.sqrt(-discriminant)),
          new Complex(mean, -Math.sqrt(-discriminant)));
    }
    double larger = mean + Math.copySign(Math.sqrt(discriminant), mean);
    return List.of(
        new Complex(larger),
        new Complex(
            discriminant < mean * mean / 4 || larger == 0
                ? 2 * mean - larger
                : (a * d - coupling) / larger));
  }

  /**
   * The largest eigenvalues of an operator whose spectrum decays, by Arnoldi's method; all of them,
   * if it has no more dimensions than {@code count}.
   */
  public static List<Complex> dominant(UnaryOperator<double[]> operator, int size, int count) {
    if (size <= count) {
      return of(
          IntStream.range(0, size)
              .mapToObj(i -> operator.apply(Vectors.unit(size, i)))
              .toArray(double[][]::new));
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
