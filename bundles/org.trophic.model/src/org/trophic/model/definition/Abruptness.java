package org.trophic.model.definition;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.trophic.model.ModelException;
import org.trophic.model.expression.TooLargeException;

/**
 * How a model's rates can change abruptly with the state: at thresholds, and in smooth pulses.
 *
 * @param pulses of the branches, if there are any
 */
public record Abruptness(Optional<Branches> branches, Pulses pulses) {
  /** Like the programs, it is shared by models that differ only in their values. */
  private static final Map<Programs, Abruptness> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  public static Abruptness of(DefinedModel model) {
    return KNOWN.computeIfAbsent(model.programs(), programs -> find(programs.definition()));
  }

  /**
   * Whether error control alone can follow the model's states, whatever values the named parameters
   * and starts take.
   */
  public static boolean isAbsent(DefinedModel model, Collection<String> varied) {
    Abruptness found = of(model);
    double[] parameters = model.parameterValues();
    varied.stream()
        .mapToInt(model::indexOf)
        .filter(index -> index < parameters.length)
        .forEach(index -> parameters[index] = Double.NaN);
    return found.branches().isEmpty() && !found.pulses().arePossible(parameters);
  }

  private static Abruptness find(Definition definition) {
    try {
      Optional<Branches> branches = Branches.of(definition);
      return new Abruptness(
          branches,
          new Pulses(branches.map(held -> held.programs().definition()).orElse(definition)));
    } catch (TooLargeException e) {
      throw new ModelException(definition.source(), "with their derivatives, " + e.getMessage());
    }
  }
}
