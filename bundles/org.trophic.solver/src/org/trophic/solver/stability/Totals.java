package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.expression.Expression;
import org.trophic.numerics.linear.NullSpace;
import org.trophic.numerics.linear.SparseMatrix;
import org.trophic.numerics.linear.SparseVector;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.Validity;
import org.trophic.solver.simulation.FreedRates;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * Finds the weighted sums of states that a model conserves, such as the nutrient of a closed
 * ecosystem or the hosts of an epidemic. Weights w qualify if w f vanishes at many unrelated
 * states.
 *
 * <p>With delays, a part of the total may be in transit. If w f is the sum over the lags of h(x(t -
 * lag)) - h(x(t)), then w x plus the integral of each h over its last lag is conserved. Here h is w
 * f with the values at that lag free, and all else at a reference state. A part may be {@linkplain
 * KernelTransit in a kernel} too, if w f is linear in its integral.
 */
final class Totals {
  /** A sum that is this small beside its terms is zero. */
  private static final double NEGLIGIBLE = 1e-12;

  private static final int SPARE_SAMPLES = 24;
  private static final int HISTORY_POINTS = 64;

  /** Above this many states, the Jacobian narrows the search first. */
  private static final int MANY = 60;

  /** The distinct fixed lags. */
  final List<Expression> lags;

  final List<KernelTransit> kernels;
  final double[] reference;

  /** Each total's weights at the model's own values, by a state that is in no other total. */
  final Map<Integer, double[]> weights;

  private final DefinedModel model;
  private final Evaluator rates;
  private final Evaluator rounding;
  private final FreedRates freed;
  private final Evaluator freedRates;
  private final Evaluator freedRounding;
  private final int[] components;
  private final int[] lagOfDelay;

  /** The integrals of the kernels' weights, at the values that were last asked about. */
  private double[] masses = {};

  private double[] massesAt = {};

  Totals(DefinedModel model) {
    this.model = model;
    List<Definition.Delay> delays = model.definition().delays();
    lags =
        delays.stream()
            .filter(Definition.Delay::isFixed)
            .map(Definition.Delay::lag)
            .distinct()
            .toList();
    components = model.definition().delayedStates();
    lagOfDelay =
        delays.stream()
            .mapToInt(delay -> delay.isFixed() ? lags.indexOf(delay.lag()) : -1)
            .toArray();
    kernels = KernelTransit.of(model);
    reference = EquilibriumSearch.scales(model);
    rates = model.programs().rates().compiled();
    rounding = model.programs().roundingErrors().compiled();
    freed = FreedRates.ofForcing(model);
    freedRates = freed.rates().compiled();
    freedRounding = freed.roundingErrors().compiled();
    weights = solve(model.parameterValues(), Set.of());
  }

  /** The weights of the same totals at other values. */
  List<double[]> weightsAt(double[] parameters) {
    Map<Integer, double[]> found = solve(parameters, weights.keySet());
    return weights.keySet().stream().map(found::get).toList();
  }

  /** Gauss's elimination with complete pivoting, on sums relative to the size of their terms. */
  private Map<Integer, double[]> solve(double[] parameters, Set<Integer> spared) {
    int size = reference.length;
    Map<Integer, double[]> basis = candidates(parameters, spared);
    int count = basis.size() + SPARE_SAMPLES;
    double[][] sums = new double[size][count];
    double[][] terms = new double[size][count];
    double[][] sizes = new double[size][count];
    var members = new HashMap<Integer, SparseVector>();
    basis.forEach((own, weight) -> members.put(own, SparseVector.of(weight)));
    var random = new SplittableRandom(1);
    for (int sample = 0; sample < count; sample++) {
      // The last samples range widely, so that a leak beyond some threshold is seen.
      double[][] flow = sample(parameters, random, Math.max(0, sample - basis.size() - 4));
      if (Double.isFinite(Vectors.largest(flow[1]))) {
        for (int i = 0; i < size; i++) {
          sizes[i][sample] = flow[1][i] + Math.abs(flow[0][i]);
        }
        for (Map.Entry<Integer, SparseVector> each : members.entrySet()) {
          SparseVector weight = each.getValue();
          sums[each.getKey()][sample] = weight.dot(flow[0]);
          for (int k = 0; k < weight.count(); k++) {
            terms[each.getKey()][sample] +=
                Math.abs(weight.values()[k]) * sizes[weight.places()[k]][sample];
          }
        }
      }
    }
    double[] usual = Arrays.stream(sizes).mapToDouble(Vectors::median).toArray();
    for (int[] pivot = pivot(basis.keySet(), spared, sums, terms, usual);
        pivot.length > 0;
        pivot = pivot(basis.keySet(), spared, sums, terms, usual)) {
      int row = pivot[0];
      double[] removed = Objects.requireNonNull(basis.remove(row));
      for (Map.Entry<Integer, double[]> other : basis.entrySet()) {
        int i = other.getKey();
        // A row that is zero but for rounding must not take on a trace of a louder one.
        boolean zero = Math.abs(sums[i][pivot[1]]) < NEGLIGIBLE / 10 * terms[i][pivot[1]];
        double factor = zero ? 0 : -sums[i][pivot[1]] / sums[row][pivot[1]];
        Vectors.addMultiple(other.getValue(), factor, removed, 0, size);
        Vectors.addMultiple(sums[i], factor, sums[row], 0, count);
        for (int sample = 0; sample < count; sample++) {
          terms[i][sample] = Math.max(terms[i][sample], Math.abs(factor) * terms[row][sample]);
        }
      }
    }
    basis.forEach(
        (own, weight) ->
            Arrays.setAll(
                weight, i -> Math.abs(weight[i]) * usual[i] < 1e-10 * usual[own] ? 0 : weight[i]));
    return basis;
  }

  /**
   * Weights of which every total is a combination, each by a state that is in no other. The weights
   * of a total annul the Jacobian of any constant past, and few others do.
   */
  private Map<Integer, double[]> candidates(double[] parameters, Set<Integer> spared) {
    int size = reference.length;
    Optional<Partials> pattern =
        size > MANY && kernels.isEmpty() ? Partials.of(model) : Optional.empty();
    if (pattern.isEmpty()) {
      var all = new TreeMap<Integer, double[]>();
      IntStream.range(0, size).forEach(i -> all.put(i, Vectors.unit(size, i)));
      return all;
    }
    var random = new SplittableRandom(1);
    double[] state = Vectors.of(size, i -> reference[i] * Math.exp(random.nextDouble(-1, 1)));
    double[] values =
        pattern
            .get()
            .entries()
            .values(model.from(), state, Vectors.pick(state, components), parameters);
    SparseMatrix jacobian =
        pattern
            .get()
            .system(values, new double[components.length], Validity.EVERYWHERE)
            .undelayed();
    double[] units = new double[size];
    double[][] constraints = new double[size][size];
    for (int i = 0; i < size; i++) {
      SparseVector row = jacobian.row(i);
      double turnover =
          Arrays.stream(row.places())
              .mapToDouble(j -> Math.abs(row.get(j)) * state[j])
              .filter(Double::isFinite)
              .sum();
      units[i] = turnover > 0 ? turnover : 1;
      for (int j : row.places()) {
        constraints[j][i] = row.get(j) / units[i];
      }
    }
    Map<Integer, double[]> basis = NullSpace.of(constraints, spared);
    basis.forEach((own, weight) -> Arrays.setAll(weight, i -> weight[i] * units[own] / units[i]));
    return basis;
  }

  /**
   * The row and the sample of the sum that is farthest from zero; nothing if all are zero. It is
   * measured by all the terms of its sample, or their rounding errors would spoil the weights.
   */
  private static int[] pivot(
      Set<Integer> rows, Set<Integer> spared, double[][] sums, double[][] terms, double[] usual) {
    int[] best = {};
    double largest = -1;
    double[] loudest = new double[sums[0].length];
    for (int row : rows) {
      for (int sample = 0; sample < loudest.length && usual[row] > 0; sample++) {
        loudest[sample] = Math.max(loudest[sample], terms[row][sample] / usual[row]);
      }
    }
    for (int row : rows) {
      for (int sample = 0; sample < loudest.length && !spared.contains(row); sample++) {
        double size = Math.abs(sums[row][sample]);
        double share = size / Math.max(terms[row][sample], usual[row] * loudest[sample]);
        if (size > NEGLIGIBLE * terms[row][sample] && share > largest) {
          largest = share;
          best = new int[] {row, sample};
        }
      }
    }
    return best;
  }

  /** The rates at a random state, less what enters and leaves transit; then their terms' sizes. */
  private double[][] sample(double[] parameters, SplittableRandom random, int width) {
    double common = width * (width % 2 - 0.5) * 1.5;
    IntToDoubleFunction near =
        i ->
            reference[i]
                * Math.exp(common + random.nextDouble(-1, 1) * (1.5 + width / 4.0))
                * (model.definition().states().get(i).isPopulation() || random.nextBoolean()
                    ? 1
                    : -1);
    double time = model.from() + (model.until() - model.from()) * random.nextDouble(1 + width);
    double[] state = Vectors.of(reference.length, near);
    double[] delayed =
        withConstants(Arrays.stream(components).mapToDouble(near).toArray(), parameters);
    double[] varied = freed.parameters(parameters, random);
    double[][] flow = new double[2][state.length];
    freedRates.evaluate(time, state, delayed, varied, flow[0]);
    freedRounding.evaluate(time, state, delayed, varied, flow[1]);
    for (int lag = 0; lag < lags.size(); lag++) {
      double[][] leaving = transit(lag, j -> delayed[j], parameters);
      double[][] entering = transit(lag, j -> state[components[j]], parameters);
      flow[0] = Vectors.plus(flow[0], 1, Vectors.minus(entering[0], leaving[0]));
      flow[1] = Vectors.plus(flow[1], 1, Vectors.plus(entering[1], 1, leaving[1]));
    }
    for (int k = 0; k < kernels.size(); k++) {
      double entering =
          mass(k, parameters) * kernels.get(k).value(Vectors.pick(state, components), parameters);
      double leaving = delayed[kernels.get(k).delay()];
      double[] slopes = slopes(k, parameters);
      flow[0] = Vectors.plus(flow[0], entering - leaving, slopes);
      flow[1] =
          Vectors.plus(
              flow[1],
              Math.abs(entering) + Math.abs(leaving),
              Arrays.stream(slopes).map(Math::abs).toArray());
    }
    return flow;
  }

  private double mass(int kernel, double[] parameters) {
    if (masses.length == 0 || !Arrays.equals(parameters, massesAt)) {
      massesAt = parameters.clone();
      masses = kernels.stream().mapToDouble(each -> each.mass(parameters)).toArray();
    }
    return masses[kernel];
  }

  /** Puts in the integrals that read no past, such as one that scales a weight. */
  private double[] withConstants(double[] delayed, double[] parameters) {
    for (int k : Vectors.where(kernels.size(), k -> kernels.get(k).isConstant())) {
      delayed[kernels.get(k).delay()] =
          mass(k, parameters) * kernels.get(k).value(delayed, parameters);
    }
    return delayed;
  }

  /**
   * The slopes of the rates by a kernel's integral, at the reference state; 0 where there is none.
   */
  private double[] slopes(int kernel, double[] parameters) {
    double[] delayed = withConstants(Vectors.pick(reference, components), parameters);
    int delay = kernels.get(kernel).delay();
    double step = mass(kernel, parameters) * kernels.get(kernel).value(delayed, parameters);
    double[] change =
        Vectors.centralDifference(
            at -> flow(model.from(), reference, at, parameters)[0], delayed, delay, step);
    return Arrays.stream(change)
        .map(each -> each / (2 * step))
        .map(slope -> Double.isFinite(slope) && !kernels.get(kernel).isConstant() ? slope : 0)
        .toArray();
  }

  /** How much of a total each unit that a kernel holds is; 0 if that is only rounding errors. */
  double share(double[] weight, int kernel, double[] parameters) {
    double[] slopes = slopes(kernel, parameters);
    double size =
        IntStream.range(0, weight.length).mapToDouble(i -> Math.abs(weight[i] * slopes[i])).sum();
    return Math.abs(Vectors.dot(weight, slopes)) > 1e3 * NEGLIGIBLE * size
        ? Vectors.dot(weight, slopes)
        : 0;
  }

  private double[][] flow(double time, double[] state, double[] delayed, double[] parameters) {
    double[][] flow = new double[2][state.length];
    rates.evaluate(time, state, delayed, parameters, flow[0]);
    rounding.evaluate(time, state, delayed, parameters, flow[1]);
    return flow;
  }

  private double[][] transit(int lag, IntToDoubleFunction delayed, double[] parameters) {
    IntToDoubleFunction value =
        j -> lagOfDelay[j] == lag ? delayed.applyAsDouble(j) : reference[components[j]];
    return flow(
        model.from(),
        reference,
        withConstants(Vectors.of(components.length, value), parameters),
        parameters);
  }

  /** Whether a part of a total is in transit through a lag. */
  boolean isInTransit(double[] weight, int lag) {
    IntToDoubleFunction delayed = j -> (1.5 + Math.sin(j + 1) / 3) * reference[components[j]];
    double[][] flow = transit(lag, delayed, model.parameterValues());
    return Math.abs(Vectors.dot(weight, flow[0]))
        > NEGLIGIBLE * Vectors.dot(Arrays.stream(weight).map(Math::abs).toArray(), flow[1]);
  }

  /** The integral of h over the history of a model, by the midpoint rule. */
  double inTransit(double[] weight, int lag, DefinedModel valued) {
    var past = new ModelDynamics(valued);
    double[] parameters = valued.parameterValues();
    double length = valued.lags()[Arrays.stream(lagOfDelay).boxed().toList().indexOf(lag)];
    double[] rates = new double[HISTORY_POINTS];
    for (int point = 0; point < HISTORY_POINTS; point++) {
      double time = valued.from() - length * (point + 0.5) / HISTORY_POINTS;
      rates[point] = Vectors.dot(weight, transit(lag, j -> past.history(j, time), parameters)[0]);
    }
    return length * Arrays.stream(rates).average().orElseThrow();
  }

  /** The geometric mean of the rates at which the states turn over near a state; else 0. */
  double pace(double[] state) {
    double[] terms =
        flow(model.from(), state, Vectors.pick(state, components), model.parameterValues())[1];
    return Vectors.meanRatio(terms, state).orElse(0.0);
  }
}
