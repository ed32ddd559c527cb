package org.trophic.model;

import java.util.List;
import java.util.Map;
import org.trophic.model.definition.DefinedModel;

/**
 * Equations with values for their parameters and starts. Immutable, and safe to share among
 * threads.
 *
 * @noimplement Models come from the catalogue.
 */
public interface Model {
  /** The file or example that the model was read from. */
  String source();

  List<Quantity> parameters();

  /** The declared states, in order, with their starting values. */
  List<Quantity> states();

  /** The names of the extra columns. */
  List<String> outputs();

  /**
   * Whether it has a habitat. Its starts are then those at the centre, and only simulations and
   * modes heed diffusion.
   */
  boolean isSpatial();

  /** The time at which the starting values hold. */
  double from();

  /** The time at which a simulation ends by default. */
  double until();

  /**
   * The value of a parameter, or the starting value of a state.
   *
   * @throws ModelException if there is no such name
   */
  double value(String name);

  /**
   * This model with other values for parameters or starts.
   *
   * @throws ModelException if a name is unknown or the values are not valid
   */
  Model with(Map<String, Double> values);

  /** This model with one other value. */
  default Model with(String name, double value) {
    return with(Map.of(name, value));
  }

  /** Whether every population is present in a state that is given by name. */
  default boolean isInterior(Map<String, Double> state) {
    return states().stream()
        .allMatch(
            each -> each.kind() != Quantity.Kind.POPULATION || !(state.get(each.name()) <= 0));
  }

  /** The model's {@code assume} statements that its values break. */
  List<Problem> warnings();

  /** The full equations with the present values, as a model file that needs no family. */
  String text();

  /**
   * The compiled equations behind this model.
   *
   * @noreference It is for Trophic's own bundles.
   */
  default DefinedModel defined() {
    throw new ModelException(source(), "this model does not come from the catalogue");
  }
}
