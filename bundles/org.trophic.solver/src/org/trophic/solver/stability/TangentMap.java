package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Generations;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Vectors;

/**
 * A step of a core in discrete time, and what it does to small disturbances. One thread uses it.
 */
public final class TangentMap {
  private final Core core;
  private final Evaluator updates;
  private final Evaluator tangents;
  private final double[] parameters;

  /** At the core's own values. */
  public TangentMap(Core core) {
    this(
        core,
        Generations.updates(core.model).compiled(),
        tangents(core.model).compiled(),
        core.model.parameterValues());
  }

  private TangentMap(Core core, Evaluator updates, Evaluator tangents, double[] parameters) {
    this.core = core;
    this.updates = updates;
    this.tangents = tangents;
    this.parameters = parameters;
  }

  /** A core has no lags, so the disturbance is passed in the place of the delayed values. */
  private static Program tangents(DefinedModel model) {
    return model
        .programs()
        .derive(
            "tangents",
            algebra ->
                new Calculus(algebra)
                    .along(
                        model.definition().updates(),
                        leaf ->
                            leaf.operator() == Operator.STATE
                                ? algebra.leaf(Operator.DELAYED, leaf.index())
                                : algebra.constant(0)));
  }

  /** The same at other values of the original's parameters. */
  public TangentMap at(double[] values) {
    return new TangentMap(core, updates, tangents, core.parameters(values));
  }

  /** The same with the conserved totals free, and so with a multiplier 1 for each. */
  TangentMap released() {
    return core.totals() == 0 ? this : new TangentMap(core.released()).at(parameters);
  }

  int totals() {
    return core.totals();
  }

  public boolean isPopulation(int state) {
    return core.model.definition().states().get(state).isPopulation();
  }

  private double[] written(double time, double[] state) {
    double[] next = new double[state.length];
    updates.evaluate(time, state, state, parameters, next);
    return next;
  }

  /** The next state, with no population below 0. */
  public double[] next(double time, double[] state) {
    double[] next = written(time, state);
    Arrays.setAll(next, i -> next[i] < Double.MIN_NORMAL && isPopulation(i) ? 0 : next[i]);
    return next;
  }

  /** A state and those after it, so many in all. */
  public List<double[]> orbit(double time, double[] state, int count) {
    var points = new ArrayList<>(List.of(state));
    while (points.size() < count) {
      points.add(next(time + points.size() - 1, points.getLast()));
    }
    return points;
  }

  /** Carries a disturbance of a state one step on, by the equations as they are written. */
  public void carry(double time, double[] state, double[] disturbance, double[] carried) {
    tangents.evaluate(time, state, disturbance, parameters, carried);
  }

  /** The product of the Jacobians along some steps, among some of the states. */
  double[][] product(double time, List<double[]> points, int[] among) {
    int size = points.getFirst().length;
    double[][] columns = Vectors.rows(among.length, k -> Vectors.unit(size, among[k]));
    double[] carried = new double[size];
    for (int step = 0; step < points.size(); step++) {
      Cancellation.current().check();
      double[] next = written(time + step, points.get(step));
      for (double[] column : columns) {
        carry(time + step, points.get(step), column, carried);
        Arrays.setAll(column, i -> next[i] < 0 && isPopulation(i) ? 0 : carried[i]);
      }
    }
    return Vectors.rows(among.length, i -> Vectors.of(among.length, k -> columns[k][among[i]]));
  }
}
