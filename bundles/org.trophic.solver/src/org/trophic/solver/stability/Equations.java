package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Programs;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.LinearSystem;

/**
 * An autonomous model's rates and their derivatives, for any values of its parameters. One thread
 * uses it.
 */
public final class Equations {
  /** The analyses work on dense matrices, whose eigenvalues cost the cube of their size. */
  private static final int MOST_STATES = 400;

  /** A rate counts as zero when it is this small beside the terms that make it up. */
  private static final double RESIDUAL = 1e-12;

  private final DefinedModel model;
  private final Definition definition;
  private final int[] components;
  private final Evaluator rates;
  private final Evaluator rounding;
  private final Evaluator lags;
  private final Programs.Jacobian pattern;
  private final Evaluator entries;
  private final Map<Integer, Evaluator> byParameter = new HashMap<>();

  /**
   * Prepares a model for analysis.
   *
   * @throws ModelException if it is too large, or depends on time
   */
  public Equations(DefinedModel model) {
    this.model = model;
    definition = model.definition();
    for (Definition.State state : definition.states()) {
      if (state.rate().uses(Operator.TIME)) {
        throw new ModelException(
            model.located(
                state.place(),
                "this equation depends on t, so the model has no fixed equilibria or cycles; simulate it instead"));
      }
    }
    if (definition.states().size() > MOST_STATES) {
      throw new ModelException(
          model.source(),
          "this analysis takes at most "
              + MOST_STATES
              + " states; the model has "
              + definition.states().size());
    }
    Programs programs = model.programs();
    components = definition.delays().stream().mapToInt(Definition.Delay::state).toArray();
    rates = programs.rates().compiled();
    rounding = programs.roundingErrors().compiled();
    lags = programs.lags().interpreted();
    pattern =
        programs
            .jacobian()
            .orElseThrow(
                () ->
                    new ModelException(
                        model.source(), "the equations are too large to differentiate"));
    entries = pattern.entries().compiled();
  }

  public DefinedModel model() {
    return model;
  }

  /** How many states there are, the hidden ones included. */
  public int size() {
    return definition.states().size();
  }

  public boolean isPopulation(int state) {
    return definition.states().get(state).isPopulation();
  }

  /** The state that each delay reads. */
  public int[] delayedComponents() {
    return components;
  }

  /** The declared states by name. */
  public Map<String, Double> named(double[] state) {
    var named = new LinkedHashMap<String, Double>();
    IntStream.range(0, definition.declared())
        .forEach(i -> named.put(definition.states().get(i).name(), state[i] + 0.0));
    return Collections.unmodifiableMap(named);
  }

  public List<Double> declared(double[] state) {
    return Arrays.stream(state, 0, definition.declared()).boxed().toList();
  }

  public double[] lags(double[] parameters) {
    return evaluate(lags, components.length, parameters, parameters, parameters);
  }

  public double[] rates(double[] state, double[] delayed, double[] parameters) {
    return evaluate(rates, size(), state, delayed, parameters);
  }

  /** The rates when the state has always been as it is. */
  public double[] rates(double[] state, double[] parameters) {
    return rates(state, Vectors.pick(state, components), parameters);
  }

  /** The size of the terms that make up each rate. */
  public double[] termSizes(double[] state, double[] parameters) {
    return evaluate(rounding, size(), state, Vectors.pick(state, components), parameters);
  }

  /** Whether every rate is zero, up to rounding. No unit enters this test. */
  public boolean isSteady(double[] state, double[] parameters) {
    double[] values = rates(state, parameters);
    double[] sizes = termSizes(state, parameters);
    return IntStream.range(0, size())
        .allMatch(
            i ->
                values[i] == 0
                    || Double.isFinite(sizes[i]) && Math.abs(values[i]) <= RESIDUAL * sizes[i]);
  }

  /** The derivatives by the state and by the delayed values. The lags are left at 0. */
  public LinearSystem slopes(double[] state, double[] delayed, double[] parameters) {
    int size = size();
    double[] values = evaluate(entries, pattern.rows().length, state, delayed, parameters);
    double[][] present = new double[size][size];
    double[][] past = new double[size][components.length];
    for (int entry = 0; entry < values.length; entry++) {
      int column = pattern.columns()[entry];
      (column < size ? present : past)
              [pattern.rows()[entry]][column < size ? column : column - size] =
          values[entry];
    }
    return new LinearSystem(present, past, components, new double[components.length]);
  }

  /** The linear system that small departures from an equilibrium obey. */
  public LinearSystem linearised(double[] state, double[] parameters) {
    LinearSystem slopes = slopes(state, Vectors.pick(state, components), parameters);
    return new LinearSystem(
        slopes.present(),
        slopes.delayed(),
        components,
        Arrays.stream(lags(parameters)).map(lag -> Math.max(0, lag)).toArray());
  }

  public double[] byParameter(
      int parameter, double[] state, double[] delayed, double[] parameters) {
    Evaluator evaluator =
        byParameter.computeIfAbsent(
            parameter,
            index ->
                model
                    .programs()
                    .derive(
                        List.of("by parameter", index),
                        algebra ->
                            new Calculus(algebra)
                                .derivatives(
                                    definition.rates(), algebra.leaf(Operator.PARAMETER, index)))
                    .compiled());
    return evaluate(evaluator, size(), state, delayed, parameters);
  }

  /**
   * A higher derivative of the rates at an equilibrium, along directions that each list the states
   * and then the delayed values.
   */
  public double[] along(double[] state, double[] parameters, List<double[]> directions) {
    int width = size() + components.length;
    Program program =
        model
            .programs()
            .derive(
                List.of("along", directions.size()),
                algebra -> {
                  List<Expression> derivatives = definition.rates();
                  for (int order = 0; order < directions.size(); order++) {
                    // The directions are passed as further parameters.
                    int first = parameters.length + order * width;
                    derivatives =
                        new Calculus(algebra)
                            .along(
                                derivatives,
                                leaf ->
                                    switch (leaf.operator()) {
                                      case STATE ->
                                          algebra.leaf(Operator.PARAMETER, first + leaf.index());
                                      case DELAYED ->
                                          algebra.leaf(
                                              Operator.PARAMETER, first + size() + leaf.index());
                                      default -> algebra.constant(0);
                                    });
                  }
                  return derivatives;
                });
    return evaluate(
        program.interpreted(),
        size(),
        state,
        Vectors.pick(state, components),
        directions.stream().reduce(parameters, Vectors::append));
  }

  private static double[] evaluate(
      Evaluator evaluator, int count, double[] state, double[] delayed, double[] parameters) {
    double[] results = new double[count];
    evaluator.evaluate(0, state, delayed, parameters, results);
    return results;
  }
}
