package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trophic.numerics.linear.Vectors;

/** A closed curve on a mesh, and a field along it. */
public record Orbit(VectorField field, Mesh mesh, double[] y, double[] lags) {
  public Orbit(VectorField field, Mesh mesh, double[] y) {
    this(field, mesh, y, field.lags(Collocation.parameter(y)));
  }

  double period() {
    return Collocation.period(y);
  }

  /** Where each delay reads, for a phase. */
  Mesh.Stencil[] stencils(Mesh on, double phase) {
    Mesh.Stencil[] stencils = new Mesh.Stencil[lags.length];
    Arrays.setAll(stencils, j -> on.stencil(phase - Math.max(0, lags[j]) / period()));
    return stencils;
  }

  double[] delayed(double phase) {
    Mesh.Stencil[] stencils = stencils(mesh, phase);
    return Vectors.of(lags.length, j -> mesh.value(y, stencils[j], field.delayedComponents()[j]));
  }

  double[] thresholds(double phase) {
    return field.thresholds(mesh.stateAt(y, phase), delayed(phase), Collocation.parameter(y));
  }

  Derivatives slopes(double phase) {
    return field.evaluate(mesh.stateAt(y, phase), delayed(phase), Collocation.parameter(y));
  }

  public Derivatives slopesAtNode(int node) {
    return field.evaluate(mesh.state(y, node), delayed(mesh.phase(node)), Collocation.parameter(y));
  }

  /**
   * The limit of the field at a pinned edge, from the interval before it, or else the one after.
   */
  Derivatives beside(int edge, boolean before) {
    double reach = before ? -mesh.span(edge - 1) / 2 : mesh.span(edge) / 2;
    double[] inside = thresholds(mesh.edge(edge) + reach);
    for (double share = 1e-12; ; share *= 4) {
      double phase = mesh.edge(edge) + share * reach;
      double[] here = thresholds(phase);
      if (share > 0.25
          || Vectors.all(here.length, k -> Math.signum(here[k]) == Math.signum(inside[k]))) {
        // While Newton's method is at work the edge is off the threshold, so the rates are
        // extrapolated.
        Derivatives near = slopes(phase);
        return near.withRates(
            Vectors.plus(
                Vectors.times(2, near.rates()), -1, slopes(phase + share * reach).rates()));
      }
    }
  }

  /** A threshold's derivatives at a phase, by the state and then by the delayed values. */
  double[] gradient(double phase, int threshold) {
    int size = mesh.dimension();
    double[] point = Vectors.append(mesh.stateAt(y, phase), delayed(phase));
    UnaryOperator<double[]> values =
        at ->
            field.thresholds(
                Arrays.copyOf(at, size),
                Arrays.copyOfRange(at, size, at.length),
                Collocation.parameter(y));
    return Vectors.of(
        point.length, i -> Vectors.centralDifference(values, point, i, 1e-5)[threshold] / 2e-5);
  }

  /** The slope of each delayed value at a phase, by the phase. */
  double[] pastSlopes(double phase) {
    Mesh.Stencil[] stencils = stencils(mesh, phase);
    return Vectors.of(lags.length, j -> mesh.slope(y, stencils[j], field.delayedComponents()[j]));
  }

  /**
   * The same curve under a field with lags enough that twice as many change its rates by less than
   * a share of them.
   */
  Orbit resolved(double tolerance) {
    Optional<Orbit> finer = field.finer().map(fine -> new Orbit(fine, mesh, y));
    if (finer.isEmpty()) {
      return this;
    }
    double gap = 0;
    double allowed = 0;
    for (int node = 0; node < mesh.nodes(); node += Mesh.DEGREE) {
      Derivatives own = slopesAtNode(node);
      gap = Math.max(gap, Vectors.distance(own.rates(), finer.get().slopesAtNode(node).rates()));
      double rounding = 1e-12 * own.delayedWeight();
      allowed = Math.max(allowed, tolerance * Vectors.largest(own.rates()) + rounding);
    }

    return gap > allowed ? finer.get().resolved(tolerance) : this;
  }
}
