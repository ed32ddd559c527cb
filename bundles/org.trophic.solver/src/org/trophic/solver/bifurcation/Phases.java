package org.trophic.solver.bifurcation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Bifurcation.Type;
import org.trophic.solver.Diagram;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.TangentMap;

/**
 * What an equilibrium of some equations stands for. If they take several steps of a map as one, it
 * is a cycle, with a state at each step; otherwise it is just itself.
 */
final class Phases {
  /** States that differ by less than this share are one. */
  private static final double SAME = 1e-7;

  final int period;
  private final Equations equations;
  private final double[] scales;
  private final Optional<TangentMap> map;

  Phases(Equations equations, double[] scales) {
    this.equations = equations;
    this.scales = scales;
    period = equations.core().steps;
    map =
        period == 1 ? Optional.empty() : Optional.of(new TangentMap(equations.core().iterated(1)));
  }

  List<double[]> of(double[] state, double[] parameters) {
    return map.map(step -> step.at(parameters).orbit(0, state, period)).orElse(List.of(state));
  }

  /** Whether no shorter period fits. */
  boolean isLeast(double[] state, double[] parameters) {
    return of(state, parameters).stream()
        .skip(1)
        .allMatch(other -> Vectors.largest(difference(state, other)) > SAME);
  }

  /** Whether two cycles differ by no more than about a fifth at any step. */
  boolean areAlike(List<double[]> one, List<double[]> other) {
    return Vectors.all(
        period, step -> Vectors.largest(difference(one.get(step), other.get(step))) < 0.1);
  }

  /**
   * How the state differs from that half a period later. It changes sign where the period halves.
   */
  double[] split(double[] state, double[] parameters) {
    return difference(state, period % 2 == 0 ? of(state, parameters).get(period / 2) : state);
  }

  private double[] difference(double[] state, double[] other) {
    return Vectors.of(
        state.length,
        i ->
            state[i] == other[i]
                ? 0
                : (state[i] - other[i])
                    / (equations.isPopulation(i)
                        ? state[i] + other[i]
                        : Math.hypot(scales[i], state[i])));
  }

  Diagram.Sample sample(
      double value, double[] state, double[] parameters, boolean stable, boolean decided) {
    List<double[]> all = of(state, parameters);
    return new Diagram.Sample(
        value,
        equations.declared(extreme(all, Math::min)),
        equations.declared(extreme(all, Math::max)),
        period == 1 ? Double.NaN : period,
        stable,
        decided);
  }

  /** A bifurcation of the equilibrium, as one of what it stands for. */
  Bifurcation point(Bifurcation found, double[] state, double[] parameters) {
    if (period == 1) {
      return found;
    }
    Type type =
        found.type() == Type.FOLD
            ? Type.CYCLE_FOLD
            : found.type() == Type.BRANCH ? Type.CYCLE_BRANCH : found.type();
    return new Bifurcation(
        type,
        found.values(),
        equations.named(extreme(of(state, parameters), Math::max)),
        found.omega(),
        found.lyapunov(),
        period);
  }

  /** A cycle cannot be followed on where a population reaches 0 at one of its steps. */
  static Diagram.Ending explained(Diagram.Ending ending, Diagram.Sample last) {
    boolean vanishes =
        Vectors.any(
            last.min().size(),
            i -> last.min().get(i) >= 0 && last.min().get(i) < 1e-5 * last.max().get(i));
    return ending == Diagram.Ending.FAILED && vanishes ? Diagram.Ending.EXTINCTION : ending;
  }

  private static double[] extreme(List<double[]> states, DoubleBinaryOperator choice) {
    return states.stream()
        .reduce((a, b) -> Vectors.of(a.length, i -> choice.applyAsDouble(a[i], b[i])))
        .orElseThrow();
  }
}
