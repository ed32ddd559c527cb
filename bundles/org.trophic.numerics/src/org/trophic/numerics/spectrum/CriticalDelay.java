package org.trophic.numerics.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * The least lag, common to all of a system's delays, at which a pair of roots reaches the imaginary
 * axis.
 */
public record CriticalDelay(double lag, double frequency) {
  private static final int ANGLES = 90;

  /**
   * On the axis, the delay turns the delayed terms by an angle, frequency times lag. So the angles
   * are sought at which the turned matrix has an imaginary eigenvalue.
   *
   * @return nothing if the system is unstable without delay, or stable for every lag
   */
  public static Optional<CriticalDelay> of(LinearSystem system) {
    List<Complex> before = turned(system, 0);
    if (system.lags().length == 0 || before.getFirst().getReal() >= 0) {
      return Optional.empty();
    }
    var found = new ArrayList<CriticalDelay>();
    var solver = new BrentSolver(1e-15, 1e-16, 0);
    for (int i = 1; i <= ANGLES; i++) {
      List<Complex> after = turned(system, Math.PI * i / ANGLES);
      for (int rank = 0; rank < after.size(); rank += 2) {
        int watched = rank;
        UnivariateFunction growth = angle -> turned(system, angle).get(watched).getReal();
        if (before.get(rank).getReal() * after.get(rank).getReal() < 0) {
          double angle =
              solver.solve(200, growth, Math.PI * (i - 1) / ANGLES, Math.PI * i / ANGLES);
          double frequency = Math.abs(turned(system, angle).get(rank).getImaginary());
          Stream.of(angle, 2 * Math.PI - angle)
              .map(turn -> new CriticalDelay(turn / frequency, frequency))
              .min(Comparator.comparingDouble(each -> each.misfit(system)))
              .ifPresent(found::add);
        }
      }
      before = after;
    }
    return found.stream().min(Comparator.comparingDouble(CriticalDelay::lag));
  }

  private double misfit(LinearSystem system) {
    double[] lags = Arrays.stream(system.lags()).map(each -> lag).toArray();
    return system.withLags(lags).determinant(frequency, system.fastestRate()).norm();
  }

  /**
   * The eigenvalues for an angle and for its opposite, from the real form of the complex matrix.
   */
  private static List<Complex> turned(LinearSystem system, double angle) {
    int size = system.size();
    double[][] real = system.realPart(lag -> Math.cos(angle));
    double[][] imaginary = system.withDelayed(new double[size][size], lag -> Math.sin(angle));
    double[][] matrix = new double[2 * size][];
    for (int row = 0; row < size; row++) {
      matrix[row] = Vectors.append(real[row], imaginary[row]);
      matrix[size + row] = Vectors.append(Vectors.times(-1, imaginary[row]), real[row]);
    }
    return Eigenvalues.of(matrix);
  }
}
