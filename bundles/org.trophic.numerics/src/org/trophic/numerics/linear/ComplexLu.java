package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** LU factors of a complex matrix that may be singular, which Hipparchus's refuse. */
public final class ComplexLu {
  private final double[][] real;
  private final double[][] imaginary;
  private final List<Integer> origins;
  private boolean odd;

  /** Factors a square matrix, whose two parts it takes over. */
  public ComplexLu(double[][] real, double[][] imaginary) {
    Cancellation.current().check();
    this.real = real;
    this.imaginary = imaginary;
    origins = new ArrayList<>(IntStream.range(0, real.length).boxed().toList());
    for (int step = 0; step < real.length; step++) {
      int best = step;
      for (int row = step + 1; row < real.length; row++) {
        best = size(row, step) > size(best, step) ? row : best;
      }
      Collections.swap(Arrays.asList(real), step, best);
      Collections.swap(Arrays.asList(imaginary), step, best);
      Collections.swap(origins, step, best);
      odd ^= best != step;
      if (size(step, step) == 0) {
        real[step][step] = 1e-40;
      }
      for (int row = step + 1; row < real.length; row++) {
        eliminate(row, step);
      }
    }
  }

  private double size(int row, int column) {
    return Math.abs(real[row][column]) + Math.abs(imaginary[row][column]);
  }

  private Complex entry(int row, int column) {
    return new Complex(real[row][column], imaginary[row][column]);
  }

  private void eliminate(int row, int step) {
    if (size(row, step) != 0) {
      Complex multiplier = entry(row, step).divide(entry(step, step));
      double re = multiplier.getReal();
      double im = multiplier.getImaginary();
      real[row][step] = re;
      imaginary[row][step] = im;
      for (int column = step + 1; column < real.length; column++) {
        real[row][column] -= re * real[step][column] - im * imaginary[step][column];
        imaginary[row][column] -= re * imaginary[step][column] + im * real[step][column];
      }
    }
  }

  /** The determinant of the matrix over a scale, which keeps it in range. */
  public Complex determinant(double scale) {
    Complex product = odd ? Complex.MINUS_ONE : Complex.ONE;
    for (int i = 0; i < real.length; i++) {
      product = product.multiply(entry(i, i).divide(scale));
    }
    return product;
  }

  public Complex[] solve(Complex[] vector) {
    Complex[] solution = origins.stream().map(origin -> vector[origin]).toArray(Complex[]::new);
    for (int row = 0; row < solution.length; row++) {
      for (int column = 0; column < row; column++) {
        solution[row] = solution[row].subtract(entry(row, column).multiply(solution[column]));
      }
    }
    for (int row = solution.length - 1; row >= 0; row--) {
      for (int column = row + 1; column < solution.length; column++) {
        solution[row] = solution[row].subtract(entry(row, column).multiply(solution[column]));
      }
      solution[row] = solution[row].divide(entry(row, row));
    }
    return solution;
  }

  /**
   * The unit vector that a singular matrix sends to zero, by inverse iteration. Its largest entry
   * is real and positive.
   */
  public Complex[] nullVector() {
    Complex[] vector = new Complex[real.length];
    Arrays.setAll(vector, i -> new Complex(Math.sqrt(i + 1.5)));
    for (int iteration = 0; iteration < 3; iteration++) {
      Complex[] image = solve(vector);
      Complex largest =
          Arrays.stream(image).max(Comparator.comparingDouble(Complex::norm)).orElseThrow();
      vector = Arrays.stream(image).map(entry -> entry.divide(largest)).toArray(Complex[]::new);
    }
    double length = Vectors.length(Arrays.stream(vector).mapToDouble(Complex::norm).toArray());
    return Arrays.stream(vector).map(entry -> entry.divide(length)).toArray(Complex[]::new);
  }
}
