package org.trophic.solver.bifurcation;

import java.util.List;
import org.trophic.numerics.cycle.Derivatives;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.cycle.FaceField;
import org.trophic.solver.cycle.Orbits;
import org.trophic.solver.stability.Face;

/**
 * A straight line through the positions of the scanned parameters, along which a cycle's free
 * parameter runs. With two axes, the model must have no delay.
 *
 * @param base the values of the parameters that are not scanned
 */
record Transect(List<ParameterAxis> axes, double[] base, double[] origin, double[] direction) {

  /** The line whose free parameter is the position on one axis. */
  static Transect along(ParameterAxis axis, double[] base) {
    return new Transect(List.of(axis), base, new double[] {0}, new double[] {1});
  }

  /** The line through a place in the plane, at right angles to a heading of unit length. */
  Transect across(double[] place, double[] heading) {
    return new Transect(axes, base, place, new double[] {-heading[1], heading[0]});
  }

  double[] place(double free) {
    return Vectors.plus(origin, free, direction);
  }

  List<Double> values(double free) {
    double[] parameters = parameters(free);
    return axes.stream().map(axis -> parameters[axis.index()]).toList();
  }

  double[] parameters(double free) {
    double[] parameters = base.clone();
    for (int k = 0; k < axes.size(); k++) {
      parameters[axes.get(k).index()] = axes.get(k).value(origin[k] + free * direction[k]);
    }
    return parameters;
  }

  Orbits orbits(Face face) {
    return new Orbits(
        face,
        each ->
            new FaceField(
                each,
                this::parameters,
                axes.getFirst().index(),
                (slopes, state, free) -> byFree(each, slopes, state, free)));
  }

  private Derivatives byFree(Face face, Derivatives slopes, double[] state, double free) {
    double[] sum = new double[state.length];
    for (int k = 0; k < axes.size(); k++) {
      ParameterAxis axis = axes.get(k);
      double[] own =
          k == 0
              ? slopes.byParameter()
              : face.derivatives(state, new double[0], parameters(free), axis.index())
                  .byParameter();
      sum = Vectors.plus(sum, direction[k] * axis.slope(origin[k] + free * direction[k]), own);
    }
    return slopes.withByParameter(sum);
  }
}
