package org.trophic.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a phase plane shows of a model. States that a call does not name are held at their values at
 * the first equilibrium, and lags count as 0. It serves one thread at a time.
 *
 * @noimplement It comes from the solver.
 */
public interface Flow {
  List<Equilibrium> equilibria();

  /** Whether two states are all there is to the model. */
  boolean isPlanar();

  /**
   * The cycle that the model's start approaches, or lies near. If the start settles, only a planar
   * model is searched further, for the cycle that bounds a basin.
   */
  Optional<Cycle> cycle(Monitor monitor);

  /** A state's rate of change, where some states have the given values. */
  double rate(String state, Map<String, Double> at);

  /** The same per head if it is a population, which leaves out the zero at its own absence. */
  double growth(String state, Map<String, Double> at);

  /** All branches of the nullcline of one of a plane's states, as segments {x0, y0, x1, y1}. */
  List<double[]> nullcline(String state, Scan across, Scan up);

  /**
   * The orbits that run into the saddles of a planar model, each as its points {x, y} back from the
   * saddle, until it is far outside the plane. None if the model is not planar.
   */
  List<List<double[]>> separatrices(Scan across, Scan up);
}
