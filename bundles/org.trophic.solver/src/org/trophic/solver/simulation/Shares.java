package org.trophic.solver.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Draft;
import org.trophic.model.definition.Event;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Vectors;

/**
 * Totals that stay constant only at the level of the start, as the shares in a replicator equation
 * add up to 1. That level may repel, and then rounding errors alone carry a run away from it.
 */
public final class Shares {
  /** A sum that is this small beside its terms is zero. */
  private static final double NEGLIGIBLE = 1e-10;

  /** Beyond this many states, only the plain sum of them all is tried. */
  private static final int MOST_SEARCHED = 60;

  private static final int SAMPLES = 24;
  private static final double ASIDE = 1e-3;

  private final DefinedModel model;
  private final double[] start;
  private final double[] scales;
  private final int[] components;
  private final BitSet absent;
  private final SplittableRandom random = new SplittableRandom(1);

  private Shares(DefinedModel model) {
    this.model = model;
    start = model.startValues();
    double largest = Vectors.largest(start);
    scales = Arrays.stream(start).map(value -> value == 0 ? largest : Math.abs(value)).toArray();
    components = model.definition().delayedStates();
    absent = Vectors.setOf(IntStream.range(0, start.length).filter(this::staysAbsent));
  }

  private boolean staysAbsent(int state) {
    Expression rate = model.definition().states().get(state).rate();
    return start[state] == 0
        && !Event.changed(model.definition().events()).get(state)
        && rate.operator() == Operator.MULTIPLY
        && rate.operands().stream()
            .anyMatch(factor -> factor.operator() == Operator.STATE && factor.index() == state);
  }

  /**
   * A model that has the same solution from the start, and conserves such totals at every level. As
   * a rule there are none, and it is the model itself.
   */
  public static DefinedModel conserved(DefinedModel model) {
    List<double[]> totals =
        model.isSpatial() || model.definition().declared() < 2
            ? List.of()
            : new Shares(model).totals();
    if (totals.isEmpty()) {
      return model;
    }
    List<List<Integer>> groups =
        totals.stream().map(each -> members(each).boxed().toList()).toList();
    double[] weights =
        totals.stream().flatMapToDouble(Arrays::stream).filter(each -> each != 0).toArray();
    return model.derived(
        List.of("shares", groups),
        draft -> write(draft, model.definition(), groups),
        Vectors.append(model.parameterValues(), weights),
        model.startValues());
  }

  /** Each member gives up its share of the total's growth, which is none at the level. */
  private static void write(Draft draft, Definition definition, List<List<Integer>> groups) {
    Algebra algebra = draft.algebra;
    var rates = new ArrayList<Expression>();
    definition.rates().forEach(rate -> rates.add(draft.moved(rate, place -> place)));
    for (List<Integer> group : groups) {
      Expression total = algebra.constant(0);
      Expression growth = total;
      for (int i : group) {
        Expression weight = draft.parameter();
        total = algebra.add(total, algebra.multiply(weight, algebra.leaf(Operator.STATE, i)));
        growth = algebra.add(growth, algebra.multiply(weight, rates.get(i)));
      }
      for (int i : group) {
        Expression excess =
            algebra.multiply(algebra.leaf(Operator.STATE, i), algebra.divide(growth, total));
        rates.set(i, algebra.subtract(rates.get(i), excess));
      }
    }
    for (int i = 0; i < rates.size(); i++) {
      draft.state(i, definition.states().get(i).history(), rates.get(i));
    }
    definition.events().forEach(event -> draft.event(event, place -> place));
    definition.outputs().forEach(each -> draft.output(draft.moved(each.value(), place -> place)));
  }

  private static IntStream members(double[] weights) {
    return IntStream.range(0, weights.length).filter(i -> weights[i] != 0);
  }

  /** The weights of each, with no state in two. */
  private List<double[]> totals() {
    var candidates = new ArrayList<>(start.length > MOST_SEARCHED ? List.of() : unchanged());
    int declared = model.definition().declared();
    candidates.add(Vectors.of(start.length, i -> i < declared && start[i] > 0 ? 1 : 0));
    Evaluator rates = model.programs().rates().compiled();
    var totals = new ArrayList<double[]>();
    var taken = new BitSet();
    for (double[] weights : candidates) {
      if (members(weights).count() > 1
          && members(weights).allMatch(i -> weights[i] > 0 && start[i] >= 0 && !taken.get(i))
          && Vectors.dot(weights, start) > 0
          && isLevel(weights, sample(weights), rates, model.parameterValues())
          && mayRepel(weights)
          && outlastsEvents(weights)) {
        totals.add(weights);
        members(weights).forEach(taken::set);
      }
    }
    return totals;
  }

  /**
   * The sums that no rate changes in the least flat through the start that the flow keeps to. That
   * is spanned by the rates at its own points, which are kept in reduced echelon form.
   */
  private List<double[]> unchanged() {
    Evaluator rates = model.programs().rates().compiled();
    int size = start.length;
    var rows = new ArrayList<double[]>();
    var pivots = new ArrayList<Integer>();
    for (int misses = 0; misses < 2 && rows.size() < size; ) {
      double[] state = start.clone();
      for (double[] row : rows) {
        double share = random.nextDouble(0.5, 1) / rows.size() / Vectors.largest(row) / 2;
        Arrays.setAll(state, i -> state[i] + share * row[i] * scales[i]);
      }
      double[] rate = new double[size];
      rates.evaluate(
          model.from(), state, Vectors.pick(state, components), model.parameterValues(), rate);
      Arrays.setAll(rate, i -> rate[i] / scales[i]);
      double whole = Vectors.largest(rate);
      for (int k = 0; k < rows.size(); k++) {
        Vectors.addMultiple(rate, -rate[pivots.get(k)], rows.get(k), 0, size);
      }
      double rest = Vectors.largest(rate);
      if (rest > NEGLIGIBLE * whole) {
        int pivot = Vectors.where(size, i -> Math.abs(rate[i]) == rest)[0];
        double[] row = Vectors.times(1 / rate[pivot], rate);
        rows.forEach(other -> Vectors.addMultiple(other, -other[pivot], row, 0, size));
        rows.add(row);
        pivots.add(pivot);
      } else {
        misses++;
      }
    }
    var sums = new ArrayList<double[]>();
    for (int free : Vectors.where(size, i -> !pivots.contains(i))) {
      double[] weights = Vectors.unit(size, free);
      for (int k = 0; k < rows.size(); k++) {
        weights[pivots.get(k)] = Math.abs(rows.get(k)[free]) > NEGLIGIBLE ? -rows.get(k)[free] : 0;
      }
      Arrays.setAll(weights, i -> weights[i] / scales[i]);
      sums.add(weights);
    }
    return sums;
  }

  /**
   * Whether the level is kept everywhere, and neither draws a total back at one rate, as in a
   * chemostat, nor is like any other.
   */
  private boolean mayRepel(double[] weights) {
    FreedRates freed = FreedRates.ofSwitches(model);
    Evaluator rates = freed.rates().compiled();
    var growths = new DoubleSummaryStatistics();
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] parameters = freed.parameters(model.parameterValues(), random);
      double[] state = sample(weights);
      if (!isLevel(weights, state, rates, parameters)) {
        return false;
      }
      members(weights).forEach(i -> state[i] *= 1 + ASIDE);
      double[] flow = flow(weights, state, rates, parameters);
      growths.accept(Math.abs(flow[0]) > NEGLIGIBLE * flow[1] ? flow[0] : 0);
    }
    return growths.getMax() > 0 || growths.getMax() > (1 - ASIDE) * growths.getMin();
  }

  /** Whether no event takes a total off its level. */
  private boolean outlastsEvents(double[] weights) {
    double level = Vectors.dot(weights, start);
    for (int event = 0; event < model.definition().events().size(); event++) {
      var changes = new Changes(model, event);
      boolean depends = Arrays.stream(changes.states).anyMatch(i -> weights[i] != 0);
      for (int sample = 0; depends && sample < SAMPLES; sample++) {
        double[] state = sample(weights);
        double time = model.from() + random.nextDouble() * (model.until() - model.from());
        changes.apply(time, state, Vectors.pick(sample(weights), components));
        if (Math.abs(Vectors.dot(weights, state) - level) > NEGLIGIBLE * level) {
          return false;
        }
      }
    }
    return true;
  }

  /** A random state at the level of the start. Absent populations stay absent. */
  private double[] sample(double[] weights) {
    double[] state = new double[start.length];
    for (int i = 0; i < state.length; i++) {
      state[i] =
          weights[i] == 0 && absent.get(i) ? 0 : scales[i] * Math.exp(random.nextDouble(-3, 3));
    }
    double factor = Vectors.dot(weights, start) / Vectors.dot(weights, state);
    members(weights).forEach(i -> state[i] *= factor);
    return state;
  }

  private boolean isLevel(double[] weights, double[] state, Evaluator rates, double[] parameters) {
    double[] flow = flow(weights, state, rates, parameters);
    return Math.abs(flow[0]) <= NEGLIGIBLE * flow[1];
  }

  /** The rate of a total, whatever the past and the time; then the size of its terms. */
  private double[] flow(double[] weights, double[] state, Evaluator rates, double[] parameters) {
    double[] past =
        Arrays.stream(components).mapToDouble(i -> scales[i] * random.nextDouble()).toArray();
    double[] rate = new double[state.length];
    rates.evaluate(model.from() + random.nextDouble(), state, past, parameters, rate);
    return new double[] {
      Vectors.dot(weights, rate),
      members(weights).mapToDouble(i -> Math.abs(weights[i] * rate[i])).sum()
    };
  }
}
