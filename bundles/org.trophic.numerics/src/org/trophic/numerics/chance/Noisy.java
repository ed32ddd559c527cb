package org.trophic.numerics.chance;

import java.util.List;
import java.util.function.Supplier;
import org.trophic.numerics.ode.Dynamics;

/**
 * Ito's equations dx = f dt + sum of g_k dW_k. One thread uses it.
 *
 * @param past gives the fixed delays, and the history that they read
 * @param drift gives f; then for each effect (g_k . grad) g_k, of which half is taken from f in
 *     Stratonovich's form
 * @param coefficients gives g for each effect
 * @param survey gives for each effect g, then its derivative by its own component, and then that of
 *     the component's f
 * @param haste gives 1 over the longest step that is safe beside the states at which f jumps
 * @param switches the times at which f or g jumps, bends or peaks
 * @param isAbrupt whether f jumps at some states
 */
public record Noisy(
    List<Boolean> nonNegative,
    int noises,
    List<Effect> effects,
    Dynamics past,
    Dynamics.Function drift,
    Dynamics.Function coefficients,
    Dynamics.Function survey,
    Dynamics.Function haste,
    Supplier<Dynamics.Times> switches,
    boolean isAbrupt) {

  /**
   * That a noise acts on a component. Effects are in the order of their noises.
   *
   * @param canEmpty whether the component is non-negative, and not a factor of the coefficient
   */
  public record Effect(int noise, int component, boolean canEmpty) {}

  int dimension() {
    return nonNegative.size();
  }
}
