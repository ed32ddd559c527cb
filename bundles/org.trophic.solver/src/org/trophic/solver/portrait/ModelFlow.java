package org.trophic.solver.portrait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Trait;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Flow;
import org.trophic.solver.Monitor;
import org.trophic.solver.Scan;
import org.trophic.solver.cycle.CycleFinder;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;

/** The flow of a model's equations. Inside, an axis is the place of a state. */
public final class ModelFlow implements Flow {
  private static final int MOST_STEPS = 4_000;

  /** In sizes of the states. */
  private static final double FAR = 100;

  private final DefinedModel defined;
  private final List<Equilibrium> equilibria;
  private final Equations equations;
  private final double[] parameters;
  private final double[] held;

  /**
   * The flow through the given equilibria.
   *
   * @throws ModelException if the model depends on time, or is too large
   */
  public ModelFlow(Model model, List<Equilibrium> equilibria) {
    this.equilibria = equilibria;
    defined = model.defined();
    equations = new Equations(defined);
    parameters = defined.parameterValues();
    var rest = new HashMap<String, Double>();
    equilibria.stream().limit(1).forEach(first -> rest.putAll(first.state()));
    rest.values().removeIf(value -> value.isNaN());
    held = defined.withUnchecked(rest).startValues();
  }

  @Override
  public List<Equilibrium> equilibria() {
    return equilibria;
  }

  @Override
  public boolean isPlanar() {
    return held.length == 2 && !defined.readsThePast();
  }

  @Override
  public Optional<Cycle> cycle(Monitor monitor) {
    if (Trait.VARYING_LAG.placeIn(defined.definition()).isPresent()) {
      return Optional.empty();
    }
    return Cancellation.attempt(
            monitor::isCancelled, () -> CycleFinder.search(defined, monitor, mayHideACycle()))
        .flatMap(CycleSearch::cycle);
  }

  /** In a plane, no cycle surrounds a stable focus from which an orbit runs back to far away. */
  private boolean mayHideACycle() {
    return isPlanar()
        && equilibria.stream()
            .anyMatch(
                each ->
                    switch (each.type()) {
                      case UNSTABLE_FOCUS, CENTRE -> true;
                      case STABLE_FOCUS ->
                          defined.definition().isDiscrete() || !isReachedFromAfar(each);
                      default -> false;
                    });
  }

  private boolean isReachedFromAfar(Equilibrium focus) {
    double[] state = values(focus.state());
    double[] scales = EquilibriumSearch.scales(equations);
    double[] size = Vectors.of(2, i -> FAR * Math.max(scales[i], Math.abs(state[i])));
    double[] start = Vectors.plus(state, 1e-3 / FAR, size);
    double[] end =
        backwards(start, 2_000 / -focus.roots().getFirst().real(), state, size).getLast();
    return !Vectors.all(2, i -> Math.abs(end[i] - state[i]) < size[i]);
  }

  @Override
  public double rate(String state, Map<String, Double> at) {
    return rates(axes(at), values(at))[axis(state)];
  }

  @Override
  public double growth(String state, Map<String, Double> at) {
    return growth(axis(state), axes(at), values(at));
  }

  private int axis(String name) {
    int axis = defined.indexOf(name) - parameters.length;
    if (axis < 0) {
      throw new ModelException(
          defined.source(), name + " is a parameter, and a plane is of states");
    }
    return axis;
  }

  private int[] axes(Map<String, Double> at) {
    return at.keySet().stream().mapToInt(this::axis).toArray();
  }

  private static double[] values(Map<String, Double> at) {
    return at.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double[] placed(int[] axes, double... values) {
    double[] state = held.clone();
    IntStream.range(0, axes.length).forEach(i -> state[axes[i]] = values[i]);
    return state;
  }

  private double[] rates(int[] axes, double... values) {
    return equations.rates(placed(axes, values), parameters);
  }

  private double growth(int state, int[] axes, double... values) {
    double[] inside = placed(axes, values);
    IntStream.concat(IntStream.of(state), Arrays.stream(axes))
        .filter(axis -> equations.isPopulation(axis) && inside[axis] <= 0)
        .forEach(axis -> inside[axis] = 1e-12 * Math.abs(held[axis]) + 1e-100);
    return equations.rates(inside, parameters)[state]
        / (equations.isPopulation(state) ? inside[state] : 1);
  }

  @Override
  public List<double[]> nullcline(String name, Scan across, Scan up) {
    int state = axis(name);
    int[] axes = {axis(across.parameter()), axis(up.parameter())};
    Range x = feasible(defined, axes[0], across.range());
    Range y = feasible(defined, axes[1], up.range());
    var segments = new ArrayList<>(Contours.zeros((a, b) -> growth(state, axes, a, b), x, y, 140));
    double[] edge =
        state == axes[0]
            ? new double[] {0, y.low(), 0, y.high()}
            : new double[] {x.low(), 0, x.high(), 0};
    if (equations.isPopulation(state)
        && (state == axes[0] || state == axes[1])
        && DoubleStream.of(0.3, 1)
            .allMatch(share -> rates(axes, share * edge[2], share * edge[3])[state] == 0)) {
      segments.add(edge);
    }
    return segments;
  }

  /** The part of a range in which the state at a place can lie. */
  public static Range feasible(Model model, int state, Range range) {
    return model.states().get(state).kind() == Quantity.Kind.POPULATION
        ? new Range(Math.max(0, range.low()), Math.max(0, range.high()))
        : range;
  }

  @Override
  public List<List<double[]>> separatrices(Scan across, Scan up) {
    int[] axes = {axis(across.parameter()), axis(up.parameter())};
    double[] size =
        placed(
            axes,
            across.range().high() - across.range().low(),
            up.range().high() - up.range().low());
    return equilibria.stream()
        .filter(
            each ->
                isPlanar()
                    && !defined.definition().isDiscrete()
                    && each.type() == Equilibrium.Type.SADDLE)
        .flatMap(saddle -> separatrices(saddle, size).stream())
        .map(
            path ->
                path.stream().map(state -> new double[] {state[axes[0]], state[axes[1]]}).toList())
        .toList();
  }

  private List<List<double[]>> separatrices(Equilibrium saddle, double[] size) {
    double[] state = values(saddle.state());
    double decay = saddle.roots().getLast().real();
    double[] along =
        Vectors.realParts(equations.linearised(state, parameters).rightVector(new Complex(decay)));
    double reach = Math.hypot(along[0] / size[0], along[1] / size[1]);
    return DoubleStream.of(1e-5, -1e-5)
        .mapToObj(offset -> Vectors.plus(state, offset / reach, along))
        .filter(start -> Vectors.all(2, i -> start[i] > 0 || !equations.isPopulation(i)))
        .map(start -> backwards(start, 2_000 / -decay, state, size))
        .toList();
  }

  private List<double[]> backwards(
      double[] start, double duration, double[] origin, double[] size) {
    Dynamics.Function reversed =
        (time, state, delayed, rates) ->
            System.arraycopy(Vectors.times(-1, equations.rates(state, parameters)), 0, rates, 0, 2);
    var run =
        new Integration(
            new Dynamics.Plain(2, reversed), 0, start, duration, 1e-9, Scheme.DORMAND_PRINCE);
    var path = new ArrayList<>(List.of(origin));
    while (path.size() < MOST_STEPS
        && Vectors.all(2, i -> Math.abs(path.getLast()[i] - origin[i]) < 3 * size[i])
        && run.advance()) {
      path.add(new double[2]);
      run.stateAt(run.time(), path.getLast());
    }
    return path;
  }
}
