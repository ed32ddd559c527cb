package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Programs;
import org.trophic.model.expression.Expression;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.numerics.spectrum.SparseSystem;
import org.trophic.numerics.spectrum.Validity;
import org.trophic.solver.service.Scope;

/**
 * An autonomous model's rates and their derivatives, for any values of its parameters. One thread
 * uses it.
 */
public final class Equations {
  /** Most analyses need the eigenvalues many times over, and those cost the cube of the size. */
  public static final int MOST_STATES = 400;

  /** A rate counts as zero when it is this small beside the terms that make it up. */
  private static final double RESIDUAL = 1e-12;

  /** So many lags resolve the first few roots of a kernel, however slow the model. */
  private static final int LAGS_FOR_ROOTS = 48;

  private final Core core;
  private final KernelRule rule;

  /** What could not be resolved so far, here or with a finer rule. */
  private final Set<String> doubts;

  private final double time;
  private final DefinedModel model;
  private final Definition definition;
  private final int[] components;
  private final Evaluator rates;
  private final Evaluator rounding;
  private final Evaluator lags;
  private final Evaluator thresholds;
  private final int thresholdCount;
  final Partials pattern;
  private final Evaluator entries;
  private final Map<Integer, Evaluator> byParameter = new HashMap<>();
  private Optional<Equations> released = Optional.empty();
  private Optional<Equations> finer = Optional.empty();

  /** The equations of all states, as they are written. */
  public Equations(DefinedModel model) {
    this(Core.whole(model));
  }

  /**
   * Prepares a model for analysis.
   *
   * @throws ModelException if it is too large, or depends on time
   */
  public Equations(Core core) {
    this(core, 0);
    Scope.STABILITY.check(model);
  }

  /** The equations with the time held still. */
  public Equations(Core core, double time) {
    this(core, time, new KernelRule(core.model), new LinkedHashSet<>());
  }

  private Equations(Core core, double time, KernelRule rule, Set<String> doubts) {
    this.core = core;
    this.rule = rule;
    this.doubts = doubts;
    this.time = time;
    model = core.model;
    definition = model.definition();
    if (definition.states().size() > core.mostStates) {
      throw new ModelException(
          model.source(),
          "this analysis takes at most %s states; the model has %s"
              .formatted(core.mostStates, definition.states().size()));
    }
    Programs programs = rule.model.programs();
    components = rule.model.definition().delayedStates();
    rates = programs.rates().compiled();
    rounding = programs.roundingErrors().compiled();
    lags = programs.lags().interpreted();
    Program functions = programs.thresholds();
    thresholdCount = functions.size();
    thresholds = thresholdCount == 0 ? functions.interpreted() : functions.compiled();
    String tooLarge = "the equations are too large to differentiate";
    pattern =
        Partials.of(rule.model).orElseThrow(() -> new ModelException(model.source(), tooLarge));
    entries = pattern.entries().compiled();
  }

  public DefinedModel model() {
    return model;
  }

  public Core core() {
    return core;
  }

  /** The equations with the conserved totals free: the model's own, with a root 0 for each. */
  public Equations released() {
    if (core.totals() > 0 && released.isEmpty()) {
      released = Optional.of(new Equations(core.released(), time, rule, doubts));
    }
    return released.orElse(this);
  }

  /**
   * The same with twice as many lags for each kernel, if it has any. To ask this of the finest is
   * noted.
   */
  public Optional<Equations> finer() {
    if (finer.isEmpty()) {
      finer = rule.finer().map(doubled -> new Equations(core, time, doubled, doubts));
    }
    if (finer.isEmpty() && !rule.isEmpty()) {
      doubts.add(
          "A kernel is so long beside the model's rates, or its integrand so rough, that it could not be resolved; some of these results may be wrong. A run is not affected.");
    }
    return finer;
  }

  /** The same with lags enough for twice the frequency of any unstable root at a state. */
  private Equations resolving(double[] state, double[] parameters) {
    if (rule.isEmpty()) {
      return this;
    }
    LinearSystem coarse = frozen(state, parameters).dense();
    boolean exact = KernelRule.isExact(definition);
    double[] own = core.parameters(parameters);
    double longest = Vectors.largest(coarse.lags());
    Equations fine = exact ? this : finer().orElse(this);
    // The bound on the roots is generous, and their search refuses if it needs more than there are.
    while (2 * fine.rule.points < KernelRule.MOST
        && (fine.rule.points < LAGS_FOR_ROOTS
            || fine.rule.validity(own, longest).frequency() < 2 * coarse.fastestRate())) {
      fine = fine.finer().orElseThrow();
    }
    if (!exact) {
      double[] gaps = Vectors.minus(fine.rates(state, parameters), rates(state, parameters));
      double[] sizes = termSizes(state, parameters);
      if (Vectors.any(size(), i -> Math.abs(gaps[i]) > 1e-10 * sizes[i])) {
        doubts.add(
            "An integral whose ends move, or whose variable is mixed with the states, could not be resolved at an equilibrium; these results may be inaccurate.");
      }
    }
    return fine;
  }

  public void doubt(String note) {
    doubts.add(note);
  }

  /** What has proved beyond resolution so far. */
  public List<String> doubts() {
    return List.copyOf(doubts);
  }

  /** What the analyses of equilibria leave out of this model. */
  public List<String> notes() {
    boolean jumps =
        Expression.inOrder(definition.rates()).stream()
            .anyMatch(node -> node.operator().isStep() && node.dependsOnState());
    var notes = new ArrayList<>(core.notes());
    if (jumps) {
      notes.add(
          "The rates jump at a threshold. A run can come to rest on it, and such rest is not listed here; `trophic sweep --measure regime,extremes` finds it.");
    }
    return notes;
  }

  /** How many states there are, the hidden ones included. */
  public int size() {
    return definition.states().size();
  }

  public boolean isPopulation(int state) {
    return definition.states().get(state).isPopulation();
  }

  /** The populations that are 0 in a state. */
  public int[] absent(double[] state) {
    return Vectors.where(state.length, i -> state[i] == 0 && isPopulation(i));
  }

  /** The state that each delay reads. */
  public int[] delayedComponents() {
    return components;
  }

  /** The declared states by name. */
  public Map<String, Double> named(double[] state) {
    return core.named(state);
  }

  public List<Double> declared(double[] state) {
    return List.copyOf(named(state).values());
  }

  /** Those that vary are as at the start. */
  public double[] lags(double[] parameters) {
    return lags(model.startValues(), parameters);
  }

  private double[] lags(double[] state, double[] parameters) {
    return evaluate(lags, components.length, state, state, parameters);
  }

  public double[] rates(double[] state, double[] delayed, double[] parameters) {
    return evaluate(rates, size(), state, delayed, parameters);
  }

  /** The rates when the state has always been as it is. */
  public double[] rates(double[] state, double[] parameters) {
    return rates(state, Vectors.pick(state, components), parameters);
  }

  /** Functions that change sign wherever the rates have a jump or a kink. */
  public double[] thresholds(double[] state, double[] delayed, double[] parameters) {
    return evaluate(thresholds, thresholdCount, state, delayed, parameters);
  }

  /** The size of the terms that make up each rate. */
  public double[] termSizes(double[] state, double[] parameters) {
    return evaluate(rounding, size(), state, Vectors.pick(state, components), parameters);
  }

  /**
   * Whether every rate is zero, up to rounding, or holds a population at 0. No unit enters this
   * test.
   */
  public boolean isSteady(double[] state, double[] parameters) {
    // The terms of the pull on the totals could hide a small rate that is not zero.
    return isSteady(state, parameters, RESIDUAL)
        && (core.totals() == 0
            || core.isLevel(
                    rule.model
                        .programs()
                        .outputs()
                        .values(
                            0,
                            state,
                            Vectors.pick(state, components),
                            rule.parameters(core.parameters(parameters))))
                && released().isSteady(state, parameters, 1e6 * RESIDUAL));
  }

  private boolean isSteady(double[] state, double[] parameters, double residual) {
    double[] values = rates(state, parameters);
    double[] sizes = termSizes(state, parameters);
    return IntStream.range(0, size())
        .allMatch(
            i ->
                values[i] == 0
                    || values[i] < 0 && state[i] == 0 && isPopulation(i)
                    || Double.isFinite(sizes[i]) && Math.abs(values[i]) <= residual * sizes[i]);
  }

  /** The values of the entries of the {@link #pattern}. */
  double[] entries(double[] state, double[] delayed, double[] parameters) {
    return evaluate(entries, pattern.rows().length, state, delayed, parameters);
  }

  /** The derivatives by the state and by the delayed values. The lags are left at 0. */
  public LinearSystem slopes(double[] state, double[] delayed, double[] parameters) {
    int size = size();
    double[] values = entries(state, delayed, parameters);
    if (pattern.links() > 0) {
      return pattern.system(values, new double[components.length], Validity.EVERYWHERE).dense();
    }
    double[][] present = new double[size][size];
    double[][] past = new double[size][components.length];
    for (int entry = 0; entry < values.length; entry++) {
      int column = pattern.columns()[entry];
      if (column < size) {
        present[pattern.rows()[entry]][column] = values[entry];
      } else if (column < size + components.length) {
        past[pattern.rows()[entry]][column - size] = values[entry];
      }
    }
    return new LinearSystem(present, past, components, new double[components.length]);
  }

  /** The linear system that small departures from an equilibrium obey. */
  public LinearSystem linearised(double[] state, double[] parameters) {
    return sparse(state, parameters).dense();
  }

  /** The same without its zeros. */
  public SparseSystem sparse(double[] state, double[] parameters) {
    SparseSystem system = resolving(state, parameters).frozen(state, parameters);
    double[] lengths = system.lags();
    if (definition.delays().stream().anyMatch(Definition.Delay::varies)
        && Vectors.any(lengths.length, j -> lengths[j] < -1e-9 * Vectors.largest(lengths))) {
      doubts.add(
          "At some equilibria a lag is negative, so no run can stay there; their roots are those for the lag 0.");
    }
    return system.withLags(Arrays.stream(lengths).map(lag -> Math.max(0, lag)).toArray());
  }

  /**
   * The same, in which a lag may be negative. One that varies acts as its value at rest does (Cooke
   * and Huang 1996).
   */
  public LinearSystem continued(double[] state, double[] parameters) {
    return resolving(state, parameters).frozen(state, parameters).dense();
  }

  private SparseSystem frozen(double[] state, double[] parameters) {
    double[] lengths = lags(state, parameters);
    return pattern.system(
        entries(state, Vectors.pick(state, components), parameters),
        lengths,
        rule.isEmpty()
            ? Validity.EVERYWHERE
            : rule.validity(core.parameters(parameters), Vectors.largest(lengths)));
  }

  public double[] byParameter(
      int parameter, double[] state, double[] delayed, double[] parameters) {
    if (core.totals() > 0 || Arrays.stream(rule.shaping).anyMatch(index -> index == parameter)) {
      // The weights of kernels, and those and the levels of totals, move with the parameter, and
      // have no formula.
      double step = 1e-6 * (parameters[parameter] == 0 ? 1 : Math.abs(parameters[parameter]));
      return Vectors.times(
          0.5 / step,
          Vectors.centralDifference(at -> rates(state, delayed, at), parameters, parameter, step));
    }
    Evaluator evaluator =
        byParameter.computeIfAbsent(
            parameter, index -> rule.model.programs().byParameter(index).compiled());
    return evaluate(evaluator, size(), state, delayed, parameters);
  }

  /** Along directions that have the delayed values of {@link #linearised}. */
  HigherDerivatives higherDerivatives(double[] state, double[] parameters) {
    Equations fine = resolving(state, parameters);
    return new HigherDerivatives(
        fine.rule.model,
        time,
        state,
        fine.rule.parameters(core.parameters(parameters)),
        fine.lags(state, parameters));
  }

  private double[] evaluate(
      Evaluator evaluator, int count, double[] state, double[] delayed, double[] parameters) {
    Cancellation.current().check();
    double[] results = new double[count];
    evaluator.evaluate(time, state, delayed, rule.parameters(core.parameters(parameters)), results);
    return results;
  }

  public Timing timing() {
    return Timing.of(definition);
  }
}
