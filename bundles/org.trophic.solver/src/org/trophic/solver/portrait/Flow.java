package org.trophic.solver.portrait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.stability.Equations;

/**
 * A model's flow as a portrait shows it. States that are not drawn are held at their values at the
 * first equilibrium, and lags count as 0.
 */
public final class Flow {
  private static final int MOST_STEPS = 4_000;

  private final Equations equations;
  private final double[] parameters;
  private final double[] held;

  /**
   * The flow through the given equilibria.
   *
   * @throws ModelException if the model depends on time, or is too large
   */
  public Flow(Model model, List<Equilibrium> equilibria) {
    DefinedModel defined = DefinedModel.of(model);
    equations = new Equations(defined);
    parameters = defined.parameterValues();
    var rest = new HashMap<String, Double>();
    equilibria.stream().limit(1).forEach(first -> rest.putAll(first.state()));
    rest.values().removeIf(value -> value.isNaN());
    held = defined.withUnchecked(rest).startValues();
  }

  /** Whether the two states of a plane are all there is to the model. */
  public boolean isPlanar() {
    return held.length == 2 && Vectors.largest(equations.lags(parameters)) == 0;
  }

  /** All rates, where the states at the given places have the given values. */
  public double[] rates(int[] axes, double... values) {
    double[] state = held.clone();
    IntStream.range(0, axes.length)
        .filter(i -> axes[i] >= 0)
        .forEach(i -> state[axes[i]] = values[i]);
    return equations.rates(state, parameters);
  }

  /** A state's rate; for a population, per head, which leaves out the nullcline along its axis. */
  public double growth(int state, int[] axes, double... values) {
    int slot =
        IntStream.range(0, axes.length).filter(i -> axes[i] == state).findFirst().orElseThrow();
    double[] inside =
        IntStream.range(0, axes.length)
            .mapToDouble(
                i ->
                    axes[i] >= 0 && equations.isPopulation(axes[i]) && values[i] <= 0
                        ? 1e-12 * Math.abs(held[axes[i]]) + 1e-100
                        : values[i])
            .toArray();
    return rates(axes, inside)[state] / (equations.isPopulation(state) ? inside[slot] : 1);
  }

  /** All branches of the nullcline of the state on one axis, as segments {x0, y0, x1, y1}. */
  public List<double[]> nullcline(int slot, int[] axes, Range across, Range up) {
    Range x = feasible(axes[0], across);
    Range y = feasible(axes[1], up);
    var segments =
        new ArrayList<>(Contours.zeros((a, b) -> growth(axes[slot], axes, a, b), x, y, 140));
    double[] edge =
        slot == 0 ? new double[] {0, y.low(), 0, y.high()} : new double[] {x.low(), 0, x.high(), 0};
    if (equations.isPopulation(axes[slot])
        && DoubleStream.of(0.3, 1)
            .allMatch(share -> rates(axes, share * edge[2], share * edge[3])[axes[slot]] == 0)) {
      segments.add(edge);
    }
    return segments;
  }

  /** The part of a range in which a state can lie. */
  public Range feasible(int state, Range range) {
    return state >= 0 && equations.isPopulation(state)
        ? new Range(Math.max(0, range.low()), Math.max(0, range.high()))
        : range;
  }

  /**
   * The two orbits that run into a planar saddle, each as a list of states, until they are far
   * outside a box of the given size.
   */
  public List<List<double[]>> separatrices(Equilibrium saddle, double[] size) {
    double[] state = saddle.state().values().stream().mapToDouble(Double::doubleValue).toArray();
    double decay = saddle.roots().getLast().real();
    double[] along =
        Arrays.stream(equations.linearised(state, parameters).rightVector(new Complex(decay)))
            .mapToDouble(Complex::getReal)
            .toArray();
    double reach = Math.hypot(along[0] / size[0], along[1] / size[1]);
    return DoubleStream.of(1e-5, -1e-5)
        .mapToObj(offset -> Vectors.plus(state, offset / reach, along))
        .filter(
            start ->
                IntStream.range(0, 2).allMatch(i -> start[i] > 0 || !equations.isPopulation(i)))
        .map(start -> backwards(start, 2_000 / -decay, state, size))
        .toList();
  }

  private List<double[]> backwards(
      double[] start, double duration, double[] origin, double[] size) {
    Dynamics reversed =
        new Dynamics() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public void rates(double time, double[] state, double[] delayed, double[] rates) {
            System.arraycopy(Vectors.times(-1, equations.rates(state, parameters)), 0, rates, 0, 2);
          }
        };
    var run = new Integration(reversed, 0, start, duration, 1e-9, Scheme.DORMAND_PRINCE);
    var path = new ArrayList<>(List.of(origin));
    while (path.size() < MOST_STEPS
        && IntStream.range(0, 2)
            .allMatch(i -> Math.abs(path.getLast()[i] - origin[i]) < 3 * size[i])
        && run.advance()) {
      path.add(new double[2]);
      run.stateAt(run.time(), path.getLast());
    }
    return path;
  }
}
