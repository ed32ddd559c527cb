package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealVector;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Vectors;

/**
 * The Neumann modes of a polygon with mirror symmetry, by Rayleigh and Ritz's method on Zernike
 * polynomials. Each symmetry class is a small problem of its own on one wedge. The corners limit
 * the error to about the sixth power of the degree.
 *
 * @param rotations how many rotations map the polygon to itself; an even number
 * @param edge the wedge is the triangle of the origin, (edge, 0) and (cornerX, cornerY), within the
 *     unit disc
 */
public record PolygonModes(int rotations, double edge, double cornerX, double cornerY) {
  /** The regular hexagon of side 1. */
  public static final PolygonModes HEXAGON =
      new PolygonModes(6, Math.sqrt(3) / 2, Math.sqrt(3) / 2, 0.5);

  /**
   * On the polygon the polynomials are nearly dependent; a combination that cancels to less than
   * this share of its coefficients is dropped.
   */
  private static final double INDEPENDENT = 1e-11;

  private static final Map<List<Object>, List<Eigenmode>> KNOWN = new ConcurrentHashMap<>();

  /**
   * The angular orders m of a class, and whether it takes cos(m angle), sin(m angle) or, as a pair
   * of modes, both.
   */
  private record Symmetry(int[] orders, int[] parts) {}

  /** The first modes, ascending, with repeats. */
  public List<Eigenmode> first(int count) {
    double wavenumber = Math.sqrt(4 * Math.PI * count / (rotations * edge * cornerY));
    return withDegree(
            8 * (int) Math.ceil(Math.max(48, Math.max(wavenumber + 31, 1.3 * wavenumber + 10)) / 8))
        .subList(0, count);
  }

  List<Eigenmode> withDegree(int degree) {
    Cancellation cancellation = Cancellation.current();
    // The samples of all classes together take at most this many bytes.
    boolean parallel = 10 * Math.pow(degree, 4) < Runtime.getRuntime().maxMemory() / 2;
    return KNOWN.computeIfAbsent(
        List.of(this, degree),
        key ->
            StreamSupport.stream(symmetries(degree).spliterator(), parallel)
                .flatMap(symmetry -> solve(symmetry, degree, cancellation).stream())
                .sorted(Comparator.comparingDouble(Eigenmode::eigenvalue))
                .toList());
  }

  private List<Symmetry> symmetries(int degree) {
    var symmetries = new ArrayList<Symmetry>();
    for (int residue = 0; residue <= rotations / 2; residue++) {
      int wanted = residue;
      int[] orders =
          IntStream.rangeClosed(-degree, degree)
              .filter(m -> Math.floorMod(m, rotations) == wanted)
              .toArray();
      if (2 * residue % rotations == 0) {
        symmetries.add(
            new Symmetry(Arrays.stream(orders).filter(m -> m >= 0).toArray(), new int[] {0}));
        symmetries.add(
            new Symmetry(Arrays.stream(orders).filter(m -> m > 0).toArray(), new int[] {1}));
      } else {
        symmetries.add(new Symmetry(orders, new int[] {0, 1}));
      }
    }
    return symmetries;
  }

  private List<Eigenmode> solve(Symmetry symmetry, int degree, Cancellation cancellation) {
    int[] degrees =
        Arrays.stream(symmetry.orders)
            .flatMap(m -> IntStream.iterate(Math.abs(m), n -> n <= degree, n -> n + 2))
            .toArray();
    double[][] samples = sample(symmetry, degree, degrees.length, cancellation);
    int points = (samples[0].length - degrees.length) / 3;
    Stream<Integer> byDegree =
        IntStream.range(0, degrees.length).boxed().sorted(Comparator.comparing(i -> degrees[i]));
    List<double[]> basis =
        orthonormal(byDegree.map(i -> samples[i]).toList(), points, cancellation);
    double[][] stiffness = new double[basis.size()][basis.size()];
    for (int i = 0; i < stiffness.length; i++) {
      cancellation.check();
      for (int j = 0; j <= i; j++) {
        stiffness[i][j] = Vectors.dot(basis.get(i), basis.get(j), points, 3 * points);
        stiffness[j][i] = stiffness[i][j];
      }
    }
    EigenDecompositionSymmetric decomposition =
        cancellation.await(
            () -> new EigenDecompositionSymmetric(new Array2DRowRealMatrix(stiffness, false)));
    var modes = new ArrayList<Eigenmode>();
    for (int k = 0; k < stiffness.length; k++) {
      cancellation.check();
      double[] coefficients = new double[degrees.length];
      RealVector vector = decomposition.getEigenvector(k);
      for (int i = 0; i < basis.size(); i++) {
        for (int n = 0; n < coefficients.length; n++) {
          coefficients[n] += vector.getEntry(i) * basis.get(i)[3 * points + n];
        }
      }
      double eigenvalue =
          decomposition.getEigenvalue(k) < 1e-9 ? 0 : decomposition.getEigenvalue(k);
      for (int part : symmetry.parts) {
        DoubleBinaryOperator shape =
            (x, y) ->
                Vectors.dot(
                    coefficients, zernike(symmetry.orders, part, degree, x, y, degrees.length)[0]);
        modes.add(new Eigenmode(eigenvalue, shape));
      }
    }
    return modes;
  }

  /**
   * For each polynomial: its weighted values at the Gauss points, both parts of its gradient there,
   * and then a unit vector that names it.
   */
  private double[][] sample(Symmetry symmetry, int degree, int count, Cancellation cancellation) {
    GaussIntegrator outward = new GaussIntegratorFactory().legendre(degree + 1, 0, 1);
    GaussIntegrator sideways =
        new GaussIntegratorFactory().legendre(rotations > 4 ? degree / 2 + 8 : degree + 1, 0, 1);
    int points = outward.getNumberOfPoints() * sideways.getNumberOfPoints() * symmetry.parts.length;
    double[][] samples = new double[count][3 * points + count];
    IntStream.range(0, count).forEach(n -> samples[n][3 * points + n] = 1);
    for (int point = 0; point < points; point++) {
      cancellation.check();
      int i = point % outward.getNumberOfPoints();
      int j = point / outward.getNumberOfPoints() % sideways.getNumberOfPoints();
      double reach = outward.getPoint(i);
      double weight = Math.sqrt(reach * outward.getWeight(i) * sideways.getWeight(j));
      int part = symmetry.parts[point * symmetry.parts.length / points];
      double x = reach * (edge + sideways.getPoint(j) * (cornerX - edge));
      double y = reach * sideways.getPoint(j) * cornerY;
      double[][] values = zernike(symmetry.orders, part, degree, x, y, count);
      for (int n = 0; n < count; n++) {
        for (int kind = 0; kind < 3; kind++) {
          samples[n][kind * points + point] = weight * values[kind][n];
        }
      }
    }
    return samples;
  }

  /** Gram-Schmidt, twice over and in place, in the inner product of the values. */
  private static List<double[]> orthonormal(
      List<double[]> functions, int points, Cancellation cancellation) {
    var basis = new ArrayList<double[]>();
    for (double[] function : functions) {

      cancellation.check();
      double[] overlaps = new double[basis.size()];
      for (int i = 0; i < 2 * overlaps.length; i++) {
        double overlap = Vectors.dot(function, basis.get(i % overlaps.length), 0, points);
        overlaps[i % overlaps.length] += overlap;
        Vectors.addMultiple(function, -overlap, basis.get(i % overlaps.length), 0, points);
      }
      double after = Vectors.dot(function, function, 0, points);
      for (int i = 0; i < overlaps.length; i++) {
        Vectors.addMultiple(function, -overlaps[i], basis.get(i), points, function.length);
      }
      if (after
          > INDEPENDENT
              * INDEPENDENT
              * Vectors.dot(function, function, 3 * points, function.length)) {
        double factor = 1 / Math.sqrt(after);
        Arrays.setAll(function, i -> factor * function[i]);
        basis.add(function);
      }
    }
    return basis;
  }

  /**
   * The polynomials r^m P_k^(0,m)(2 r^2 - 1) cos or sin(m angle) at a point: values, radial slopes
   * and angular slopes.
   */
  private static double[][] zernike(
      int[] orders, int part, int degree, double x, double y, int count) {
    double radius = Math.max(1e-30, Math.hypot(x, y));
    double angle = Math.atan2(y, x);
    double u = 2 * radius * radius - 1;
    double[][] results = new double[3][count];
    int index = 0;
    for (int order : orders) {
      int m = Math.abs(order);
      double power = Math.pow(radius, m);
      double wave = Math.cos(order * angle - part * Math.PI / 2);
      double waveSlope = -order * Math.sin(order * angle - part * Math.PI / 2);
      double[] jacobi = {0, 1, 0, 0};
      for (int k = 0; m + 2 * k <= degree; k++) {
        results[0][index] = power * jacobi[1] * wave;
        results[1][index] = power * (m * jacobi[1] / radius + 4 * radius * jacobi[3]) * wave;
        results[2][index++] = power * jacobi[1] / radius * waveSlope;
        advance(jacobi, k + 1, m, u);
      }
    }
    return results;
  }

  /**
   * Takes {P_(k-2), P_(k-1), and their derivatives} one degree up, by the three-term recurrence.
   */
  private static void advance(double[] jacobi, int k, int m, double u) {
    double sum = 2.0 * k + m;
    double slope = sum * (sum - 1) / (2.0 * k * (k + m));
    double factor =
        slope * u - (k == 1 ? m / 2.0 : (sum - 1) * m * m / (2.0 * k * (k + m) * (sum - 2)));
    double back = k == 1 ? 0 : (k - 1.0) * (k + m - 1) * sum / (k * (k + m) * (sum - 2));
    double value = factor * jacobi[1] - back * jacobi[0];
    double derivative = factor * jacobi[3] + slope * jacobi[1] - back * jacobi[2];
    jacobi[0] = jacobi[1];
    jacobi[1] = value;
    jacobi[2] = jacobi[3];
    jacobi[3] = derivative;
  }
}
