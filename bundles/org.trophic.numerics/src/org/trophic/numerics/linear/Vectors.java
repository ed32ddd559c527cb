package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Arithmetic on arrays. */
public final class Vectors {
  private Vectors() {}

  /** The vector whose entries a function gives, in order. */
  public static double[] of(int size, IntToDoubleFunction entry) {
    double[] vector = new double[size];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** The matrix whose rows a function gives, in order. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  public static BitSet setOf(IntStream indices) {
    return indices.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /** Whether every index below a size meets a condition. */
  public static boolean all(int size, IntPredicate condition) {
    return IntStream.range(0, size).allMatch(condition);
  }

  public static boolean any(int size, IntPredicate condition) {
    return IntStream.range(0, size).anyMatch(condition);
  }

  /** The indices below a size that meet a condition. */
  public static int[] where(int size, IntPredicate condition) {
    return IntStream.range(0, size).filter(condition).toArray();
  }

  public static double[] realParts(Complex[] a) {
    return of(a.length, i -> a[i].getReal());
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** The product over a stretch. Four running sums keep the processor's adders busy. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }

  /** Adds a multiple of a stretch of one vector to the same stretch of another, in place. */
  public static void addMultiple(double[] sum, double factor, double[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * b[i];
    }
  }

  /** The vector a + factor b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** The point at a share of the way from a to b. */
  public static double[] between(double[] a, double[] b, double share) {
    return plus(a, share, minus(b, a));
  }

  public static double[] times(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }

  /** The largest magnitude; NaN if any entry is. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The largest difference of any entry. */
  public static double distance(double[] a, double[] b) {
    return largest(minus(a, b));
  }

  /** The geometric mean of the ratios of entries, over those that are positive and finite. */
  public static Optional<Double> meanRatio(double[] a, double[] b) {
    double[] logarithms = of(a.length, i -> Math.log(a[i] / b[i]));
    OptionalDouble mean = Arrays.stream(logarithms).filter(Double::isFinite).average();
    return mean.stream().mapToObj(Math::exp).findAny();
  }

  /** Of an even number of entries, the upper of the middle two. */
  public static double median(double[] a) {
    return Arrays.stream(a).sorted().toArray()[a.length / 2];
  }

  /** The place of the first of the least entries. */
  public static int indexOfLeast(double[] a) {
    int least = 0;
    for (int i = 1; i < a.length; i++) {
      least = Double.compare(a[i], a[least]) < 0 ? i : least;
    }
    return least;
  }

  public static boolean isFinite(double[][] matrix) {
    return Arrays.stream(matrix).allMatch(row -> Double.isFinite(largest(row)));
  }

  public static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }

  /** The vector with an amount added to one entry. */
  public static double[] moved(double[] a, int index, double amount) {
    return plus(a, amount, unit(a.length, index));
  }

  /** How much a function changes from a step below a point to a step above, in one entry. */
  public static double[] centralDifference(
      UnaryOperator<double[]> function, double[] at, int index, double step) {
    return minus(function.apply(moved(at, index, step)), function.apply(moved(at, index, -step)));
  }

  public static double[] append(double[] a, double... more) {
    double[] longer = Arrays.copyOf(a, a.length + more.length);
    System.arraycopy(more, 0, longer, a.length, more.length);
    return longer;
  }

  /** The entries at the given places. */
  public static double[] pick(double[] a, int[] places) {
    double[] picked = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      picked[i] = a[places[i]];
    }
    return picked;
  }

  /** The rows and columns at the given places. */
  public static double[][] pick(double[][] matrix, int[] places) {
    double[][] picked = new double[places.length][];
    Arrays.setAll(picked, i -> pick(matrix[places[i]], places));
    return picked;
  }

  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    Arrays.setAll(copy, i -> matrix[i].clone());
    return copy;
  }
}
