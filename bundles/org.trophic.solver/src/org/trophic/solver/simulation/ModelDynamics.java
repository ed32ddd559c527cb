package org.trophic.solver.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.compile.Switches;
import org.trophic.model.compile.Unrolled;
import org.trophic.model.definition.Abruptness;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Programs;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Events;
import org.trophic.numerics.ode.Lookup;
import org.trophic.numerics.ode.Stages;
import org.trophic.numerics.ode.Switching;

/** A model as the integrators see it. */
public final class ModelDynamics extends CompiledDynamics {
  /** A past that takes the place of the model's own history. */
  public interface Earlier {
    double at(int state, double time);
  }

  private final Optional<Earlier> earlier;
  private final Definition definition;
  private final double[] starts;
  private final double[] centre;
  private final List<Delay> delays;
  private final List<Lookup> lookups;
  private final Timetable timetable;
  private final Evaluator[] histories;
  private final double[] valueAndSlope = new double[2];

  public ModelDynamics(DefinedModel model) {
    this(model, Optional.empty());
  }

  public ModelDynamics(DefinedModel model, Optional<Earlier> earlier) {
    super(model, model.programs(), model.parameterValues());
    this.earlier = earlier;
    definition = model.definition();
    Programs programs = model.programs();
    starts = model.startValues();
    centre = model.centre();
    double[] lags = model.lags();
    var list = new ArrayList<Delay>();
    histories = new Evaluator[lags.length];
    var pasts = new ArrayList<Expression>();
    for (int i = 0; i < lags.length; i++) {
      int state = definition.delays().get(i).state();
      list.add(
          new Delay(
              state,
              definition.delays().get(i).isFixed() ? lags[i] + 0.0 : Double.NaN,
              definition.delays().get(i).slope()));
      Expression history = definition.states().get(state).history();
      pasts.add(history);
      histories[i] =
          programs
              .derive(
                  List.of("history", state),
                  algebra -> List.of(history, new Calculus(algebra).byTime(history)))
              .interpreted();
    }
    delays = List.copyOf(list);
    var switching = new ArrayList<>(definition.rates());
    definition.events().forEach(event -> event.condition().ifPresent(switching::add));
    lookups = new Lookups(model, parameters).all();
    timetable =
        new Timetable(
            times("switches", definition.withPast(switching)),
            earlier.isPresent() ? Times.NONE : times("history switches", pasts));
  }

  private Times times(String name, List<Expression> formulas) {
    Program indicators =
        model.programs().derive(name, algebra -> Switches.indicators(algebra, formulas));
    return new Switches(indicators, starts, parameters)::next;
  }

  @Override
  public boolean isNonNegative(int component) {
    return definition.states().get(component).isPopulation();
  }

  @Override
  public Optional<Stages.Code> code(Stages stages, int steps) {
    var populations = new BitSet();
    for (int i = 0; i < dimension(); i++) {
      populations.set(i, isNonNegative(i));
    }
    var plan =
        new Unrolled.Plan(
            stages.first(), stages.weights(), stages.sums(), delays.size(), populations);
    return model.programs().rates().unrolled(plan, steps, parameters).map(code -> code::run);
  }

  @Override
  public boolean isSmooth() {
    return definition.delays().stream().noneMatch(Lookups::isAbrupt);
  }

  @Override
  public List<Lookup> lookups() {
    return lookups;
  }

  /** How far back the rates read at the start; above 0 if they ever may. */
  public double reach() {
    double reach =
        Math.max(Vectors.largest(model.lags()), lookups.isEmpty() ? 0 : Double.MIN_NORMAL);
    for (Lookup lookup : lookups) {
      if (lookup instanceof Lookup.Integral integral && Double.isFinite(integral.weight().to())) {
        reach =
            Math.max(
                reach, integral.weight().to() + Vectors.largest(integral.integrand().offsets()));
      }
    }
    return reach;
  }

  @Override
  public List<Delay> delays() {
    return delays;
  }

  @Override
  public double history(int delay, double time) {
    return earlier.isPresent()
        ? earlier.get().at(delays.get(delay).component(), time)
        : history(delay, time, starts, centre);
  }

  /** The history at a place in a habitat, which has its own starts. */
  public double history(int delay, double time, double[] startsThere, double[] place) {
    histories[delay].evaluate(time, startsThere, place, parameters, valueAndSlope);
    return valueAndSlope[0];
  }

  @Override
  public double historySlope(int delay, double time) {
    if (earlier.isPresent()) {
      double before = time - Math.max(1e-6 * reach(), 4096 * Math.ulp(time));
      return (history(delay, time) - history(delay, before)) / (time - before);
    }
    history(delay, time);
    return Double.isFinite(valueAndSlope[1]) ? valueAndSlope[1] : 0;
  }

  @Override
  public Timetable timetable() {
    return timetable;
  }

  @Override
  public Optional<Switching> switching() {
    return Abruptness.of(model).branches().map(branches -> new ModelSwitching(model, branches));
  }

  @Override
  public Optional<Events> events() {
    return definition.events().isEmpty() ? Optional.empty() : Optional.of(new ModelEvents(model));
  }
}
