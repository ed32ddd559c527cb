package org.trophic.numerics.spectrum;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.ComplexSparseLu;
import org.trophic.numerics.linear.ComplexSparseLu.Parts;
import org.trophic.numerics.linear.SparseLu;
import org.trophic.numerics.linear.SparseMatrix;
import org.trophic.numerics.linear.Vectors;

/** The characteristic matrix of a sparse system with delays, at any z. One thread uses it. */
final class Characteristic {
  private static final int ROUNDS = 12;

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
    diagonal = IntStream.range(0, system.states()).map(i -> plan.place(i, i)).toArray();
    IntStream.range(system.states(), system.size())
        .forEach(link -> constant[plan.place(link, link)] = 1);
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
    var entries = new Parts(constant.clone(), new double[constant.length]);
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

  /** The matrix times a vector. */
  private Parts times(Complex z, Parts vector) {
    var product =
        new Parts(
            Vectors.of(system.size(), row -> -system.present().row(row).dot(vector.real())),
            Vectors.of(system.size(), row -> -system.present().row(row).dot(vector.imaginary())));
    return added(product, vector, z, 1, factors(z));
  }

  /** Its derivative by z, times a vector. */
  private Parts slopeTimes(Complex z, Parts vector) {
    Complex[] factors = factors(z);
    Arrays.setAll(factors, k -> factors[k].multiply(-lags[k]));
    return added(new Parts(system.size()), vector, Complex.ONE, 0, factors);
  }

  /**
   * Adds a vector times a number for each state and another for each link, less its delayed terms
   * times a factor for each lag.
   */
  private Parts added(Parts sum, Parts vector, Complex ofState, double ofLink, Complex[] factors) {
    for (int i = 0; i < system.size(); i++) {
      boolean state = i < system.states();
      sum.addProduct(
          i,
          state ? ofState.getReal() : ofLink,
          state ? ofState.getImaginary() : 0,
          vector.real()[i],
          vector.imaginary()[i]);
    }
    for (int k = 0; k < rows.length; k++) {
      Complex factor = factors[lagOfEntry[k]];
      sum.addProduct(
          rows[k],
          -values[k] * factor.getReal(),
          -values[k] * factor.getImaginary(),
          vector.real()[columns[k]],
          vector.imaginary()[columns[k]]);
    }
    return sum;
  }

  /**
   * The root that residual inverse iteration finds from a guess (Neumaier 1985), unless that leaves
   * a region. It is as quick for a root that symmetry repeats. The factors are taken a little
   * aside, since fixed pivots lose digits at a root that a leading minor shares.
   */
  Optional<Complex> rootNear(
      Complex guess, Predicate<Complex> region, double aside, double accuracy) {
    var vector =
        new Parts(
            new SplittableRandom(1).doubles(system.size(), -1, 1).toArray(),
            new double[system.size()]);
    Complex z = guess;
    ComplexSparseLu factors = at(z);
    for (int round = 0; round < 3; round++) {
      vector = normalised(factors.solve(slopeTimes(z, vector)));
    }
    for (int round = 0; round < ROUNDS && region.test(z); round++) {
      Parts residual = factors.solve(times(z, vector));
      Parts slope = factors.solve(slopeTimes(z, vector));
      Complex step = inner(slope, residual).divide(inner(slope, slope));
      for (int i = 0; i < system.size(); i++) {
        vector.addProduct(i, -1, 0, residual.real()[i], residual.imaginary()[i]);
        vector.addProduct(
            i, step.getReal(), step.getImaginary(), slope.real()[i], slope.imaginary()[i]);
      }
      vector = normalised(vector);
      z = z.subtract(step);
      if (step.norm() < accuracy) {
        return Optional.of(z).filter(region);
      }
      factors = step.norm() > aside && region.test(z) ? at(z.add(aside)) : factors;
    }
    return Optional.empty();
  }

  private static Parts normalised(Parts vector) {
    double shrink = 1 / Math.sqrt(inner(vector, vector).getReal());
    return new Parts(
        Vectors.times(shrink, vector.real()), Vectors.times(shrink, vector.imaginary()));
  }

  private static Complex inner(Parts a, Parts b) {
    return new Complex(
        Vectors.dot(a.real(), b.real()) + Vectors.dot(a.imaginary(), b.imaginary()),
        Vectors.dot(a.real(), b.imaginary()) - Vectors.dot(a.imaginary(), b.real()));
  }

  /** How many roots lie at a point, seen from the least distance at which that is clear; else 0. */
  int multiplicity(Complex root, double nearest) {
    for (double distance : new double[] {nearest, 1e2 * nearest, 1e4 * nearest}) {
      double order = order(root, distance);
      if (Math.abs(order - Math.rint(order)) < 0.01 && order > 0.5) {
        return (int) Math.rint(order);
      }
    }
    return 0;
  }

  /** The power of the distance from a point by which the determinant grows. */
  private double order(Complex root, double distance) {
    Parts near = at(root.add(distance)).reciprocals();
    Parts far = at(root.add(2 * distance)).reciprocals();
    return IntStream.range(0, system.size())
            .mapToDouble(i -> Math.log(square(near, i) / square(far, i)))
            .sum()
        / Math.log(4);
  }

  private static double square(Parts vector, int i) {
    return vector.real()[i] * vector.real()[i] + vector.imaginary()[i] * vector.imaginary()[i];
  }
}
