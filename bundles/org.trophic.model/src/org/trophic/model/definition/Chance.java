package org.trophic.model.definition;

import java.util.List;
import org.trophic.model.expression.Expression;
import org.trophic.model.syntax.Span;

/**
 * What is random in a model. The states' own rates have the processes' mean effects, and no noise.
 *
 * @param flows each declared state's written rate, without noise and processes
 * @param updates in discrete time, where noise need not be linear, each state's next value; the
 *     k-th noise is read as the k-th parameter after the model's own
 */
public record Chance(
    List<Noise> noises, List<Process> processes, List<Expression> flows, List<Expression> updates) {

  public static final Chance NONE = new Chance(List.of(), List.of(), List.of(), List.of());

  /**
   * White noise in Ito's sense, with its coefficient in each rate that has it. In discrete time
   * there are none.
   */
  public record Noise(String name, List<Change> effects, Span place) {}

  /** A rate, and what one occurrence adds to some states. */
  public record Process(String name, Expression rate, List<Change> effects, Span place) {}
}
