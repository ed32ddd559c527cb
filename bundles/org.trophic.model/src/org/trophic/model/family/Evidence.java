package org.trophic.model.family;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.trophic.model.Model;
import org.trophic.model.Range;

/**
 * What a family may ask while it applies its theorems, so that it needs no solver of its own.
 *
 * @noimplement It gains methods.
 */
public interface Evidence {
  /**
   * An equilibrium at which every population is present.
   *
   * @param jacobian without delay, over the declared states and then any hidden ones of memories
   */
  record Coexistence(double[] state, double[][] jacobian, boolean stable) {}

  Model model();

  /** The value of a parameter of the model. */
  default double value(String name) {
    return model().value(name);
  }

  String option(String name);

  /** The lets, and the equations (as {@code x'}), that the model's file replaces or adds. */
  Set<String> changes();

  /** The criteria, or, if the file changes the family's equations, the same as not applicable. */
  default List<Criterion> unlessChanged(List<Criterion> criteria) {
    return changes().isEmpty()
        ? criteria
        : criteria.stream()
            .map(
                each ->
                    new Criterion(each.id(), each.strength(), each.statement(), each.source())
                        .unless(
                            "the file changes the family's "
                                + String.join(", ", new TreeSet<>(changes()))))
            .toList();
  }

  /**
   * The family's own model for other options, with this model's value for each parameter that it
   * shares.
   */
  Model variant(Map<String, String> options);

  /** The states of coexistence, found numerically. */
  List<Coexistence> coexistence(Model model);

  /**
   * Where coexistence gains or loses stability through a Hopf point as a parameter runs over a
   * range; ascending.
   */
  List<Double> stabilitySwitches(Model model, String parameter, Range range);

  /** The rows of a simulation, at even intervals to the given end. */
  List<double[]> simulate(Model model, double interval, double until);

  /**
   * The positive roots of a polynomial, ascending. Its coefficients start with the highest power.
   */
  double[] positiveRoots(double... polynomial);

  /**
   * The first eigenvalues of minus the Laplacian on the model's habitat, from 0 and with repeats.
   */
  double[] eigenvalues(int count);
}
