package org.trophic.solver.bifurcation;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;
import org.trophic.solver.stability.Lyapunov;

/**
 * The equations of a curve of bifurcations in two parameters: an equilibrium whose characteristic
 * determinant vanishes at 0, or at i omega. The unknowns are the face's coordinates, then for a
 * Hopf curve asinh of the frequency over its first value, then the two parameters.
 */
final class LocusCurve {
  final Bifurcation.Type type;
  final Face face;

  private final Equations equations;
  private final List<ParameterAxis> axes;
  private final double[] base;
  private final double frequency;
  private final double scale;

  LocusCurve(EquilibriumBranches.Special seed, List<ParameterAxis> axes) {
    this.axes = axes;
    type = seed.point().type();
    face = seed.face();
    equations = face.equations();
    base = seed.parameters();
    LinearSystem system = equations.linearised(seed.state(), base);
    double fastest = Math.max(system.fastestRate(), 1e-12);
    // The geometric mean of the rates, so that the determinant of many states stays in range.
    scale =
        Math.exp(
            Eigenvalues.of(system.undelayed()).stream()
                .mapToDouble(root -> Math.log(Math.max(root.norm(), 1e-6 * fastest)))
                .average()
                .orElse(0));
    frequency = isHopf() ? seed.point().omega() : scale;
  }

  boolean isHopf() {
    return type == Bifurcation.Type.HOPF;
  }

  /** The unknowns at a bifurcation of this type. */
  double[] unknowns(EquilibriumBranches.Special special) {
    double[] y = face.coordinates(special.state());
    return Vectors.append(
        isHopf() ? Vectors.append(y, FastMath.asinh(special.point().omega() / frequency)) : y,
        axes.stream()
            .mapToDouble(axis -> axis.position(special.parameters()[axis.index()]))
            .toArray());
  }

  Curve curve() {
    return Curve.of(
        y -> {
          double[] state = face.state(y);
          double[] rates = face.direction(state, equations.rates(state, parameters(y)));
          return isHopf()
              ? Vectors.append(rates, determinant(y, omega(y)).getReal(), oddPart(y, omega(y)))
              : Vectors.append(rates, determinant(y, 0).getReal());
        });
  }

  /**
   * The determinant's imaginary part over omega. It is smooth through omega = 0, where it is the
   * derivative by z, which vanishes at a Bogdanov-Takens point.
   */
  double oddPart(double[] y, double omega) {
    double at = Math.max(Math.abs(omega), 1e-9 * frequency);
    return determinant(y, at).getImaginary() * frequency / at;
  }

  private Complex determinant(double[] y, double omega) {
    // The lags may be negative here, so that the curve is smooth where one reaches 0.
    LinearSystem slopes = equations.linearised(face.state(y), parameters(y));
    return new LinearSystem(
            slopes.present(),
            slopes.delayed(),
            equations.delayedComponents(),
            equations.lags(parameters(y)))
        .characteristic(new Complex(0, omega))
        .determinant(scale);
  }

  double omega(double[] y) {
    return frequency * Math.sinh(y[y.length - 3]);
  }

  Bifurcation point(Bifurcation.Type kind, double[] y) {
    double[] state = face.state(y);
    double[] parameters = parameters(y);
    boolean turning = isHopf() && kind != Bifurcation.Type.BOGDANOV_TAKENS;
    return new Bifurcation(
        kind,
        axes.stream().map(axis -> parameters[axis.index()]).toList(),
        equations.named(state),
        turning ? omega(y) : Double.NaN,
        turning ? new Lyapunov(equations, state, parameters).coefficient(omega(y)) : Double.NaN,
        turning ? 2 * Math.PI / omega(y) : Double.NaN);
  }

  private double[] parameters(double[] y) {
    return axes.get(1).set(axes.get(0).set(base, y[y.length - 2]), y[y.length - 1]);
  }
}
