package org.trophic.numerics.spectrum;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.ComplexSparseLu;
import org.trophic.numerics.linear.SparseLu;
import org.trophic.numerics.linear.SparseMatrix;
import org.trophic.numerics.linear.Vectors;

/** The characteristic matrix of a sparse system with delays, at any z. One thread uses it. */
final class Characteristic {
  private final SparseSystem system;
  private final SparseLu plan;
  private final double[] constant;
  private final int[] diagonal;

  /**
   * Each delayed entry's row, column, value and place in the plan, and which of the lags it has.
   */
  private final int[] rows;

  private final int[] columns;
  private final double[] values;
  private final int[] places;
  private final int[] lagOfEntry;
  private final double[] lags;
  private double spent;

  Characteristic(SparseSystem system) {
    this.system = system;
    SparseMatrix pattern = system.magnitudes();
    plan = new SparseLu(system.size(), pattern.entryRows(), pattern.entryColumns());
    constant = new double[plan.values().length];
    diagonal = IntStream.range(0, system.size()).map(i -> plan.place(i, i)).toArray();
    for (int row = 0; row < system.size(); row++) {
      for (int column : system.present().row(row).places()) {
        constant[plan.place(row, column)] = -system.present().get(row, column);
      }
    }
    int[] delays = system.delayed().entryColumns();
    lags = Arrays.stream(system.lags()).distinct().sorted().toArray();
    lagOfEntry =
        Arrays.stream(delays).map(j -> Arrays.binarySearch(lags, system.lags()[j])).toArray();
    rows = system.delayed().entryRows();
    columns = Arrays.stream(delays).map(j -> system.components()[j]).toArray();
    values = system.delayed().entryValues();
    places = IntStream.range(0, rows.length).map(k -> plan.place(rows[k], columns[k])).toArray();
  }

  /** About how many complex multiplications one factorisation takes. */
  double operations() {
    return plan.operations() + constant.length;
  }

  /** How many all factorisations have taken. */
  double spent() {
    return spent;
  }

  ComplexSparseLu at(Complex z) {
    spent += operations();
    var entries = new ComplexSparseLu.Parts(constant.clone(), new double[constant.length]);
    for (int place : diagonal) {
      entries.addProduct(place, 1, 0, z.getReal(), z.getImaginary());
    }
    Complex[] factors = factors(z);
    for (int k = 0; k < places.length; k++) {
      Complex factor = factors[lagOfEntry[k]];
      entries.addProduct(places[k], -values[k], 0, factor.getReal(), factor.getImaginary());
    }
    return new ComplexSparseLu(plan, entries);
  }

  private Complex[] factors(Complex z) {
    return Arrays.stream(lags).mapToObj(lag -> z.multiply(-lag).exp()).toArray(Complex[]::new);
  }

  /** The derivative of the matrix by z, times a vector. */
  private ComplexSparseLu.Parts slopeTimes(Complex z, ComplexSparseLu.Parts vector) {
    var product = new ComplexSparseLu.Parts(vector.real().clone(), vector.imaginary().clone());
    Complex[] factors = factors(z);
    for (int k = 0; k < rows.length; k++) {
      Complex factor = factors[lagOfEntry[k]];
      double weight = values[k] * lags[lagOfEntry[k]];
      product.addProduct(
          rows[k],
          weight * factor.getReal(),
          weight * factor.getImaginary(),
          vector.real()[columns[k]],
          vector.imaginary()[columns[k]]);
    }
    return product;
  }

  /**
   * The root that inverse iteration finds from a guess (Ruhe 1973), unless that leaves a region. It
   * is as quick for a root that symmetry repeats.
   */
  Optional<Complex> rootNear(Complex guess, Predicate<Complex> region, double scale) {
    var random = new SplittableRandom(1);
    var vector =
        new ComplexSparseLu.Parts(
            random.doubles(system.size(), -1, 1).toArray(), new double[system.size()]);
    Complex z = guess;
    ComplexSparseLu factors = at(z);
    double previous = Double.POSITIVE_INFINITY;
    // The first rounds stay at the guess, and only sort out the vector.
    for (int round = -2; round < 10; round++) {
      ComplexSparseLu.Parts image = factors.solve(slopeTimes(z, vector));
      Complex step = inner(image, vector).divide(inner(image, image));
      double shrink = 1 / Math.sqrt(inner(image, image).getReal());
      vector =
          new ComplexSparseLu.Parts(
              Vectors.times(shrink, image.real()), Vectors.times(shrink, image.imaginary()));
      if (round >= 0) {
        if (previous < 1e-9 * scale && !(step.norm() < previous / 2)) {
          return Optional.of(z);
        }
        z = z.subtract(step);
        previous = step.norm();
        if (!region.test(z) || previous < 1e-12 * scale) {
          return Optional.of(z).filter(region);
        }
        factors = at(z);
      }
    }
    return Optional.empty();
  }

  private static Complex inner(ComplexSparseLu.Parts a, ComplexSparseLu.Parts b) {
    return new Complex(
        Vectors.dot(a.real(), b.real()) + Vectors.dot(a.imaginary(), b.imaginary()),
        Vectors.dot(a.real(), b.imaginary()) - Vectors.dot(a.imaginary(), b.real()));
  }

  /**
   * How many roots lie well within a small distance of a point, by how the determinant grows away
   * from it.
   */
  double multiplicity(Complex root, double distance) {
    ComplexSparseLu.Parts near = at(root.add(distance)).reciprocals();
    ComplexSparseLu.Parts far = at(root.add(2 * distance)).reciprocals();
    return IntStream.range(0, system.size())
            .mapToDouble(i -> Math.log(square(near, i) / square(far, i)))
            .sum()
        / Math.log(4);
  }

  private static double square(ComplexSparseLu.Parts vector, int i) {
    return vector.real()[i] * vector.real()[i] + vector.imaginary()[i] * vector.imaginary()[i];
  }
}
