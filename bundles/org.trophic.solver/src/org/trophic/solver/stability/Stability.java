package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Trait;
import org.trophic.model.syntax.Limits;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.SparseMatrix;
import org.trophic.numerics.linear.SparseVector;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.spectrum.Hurwitz;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.numerics.spectrum.SignStability;
import org.trophic.numerics.spectrum.SparseSystem;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.numerics.spectrum.Validity;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.simulation.ModelDynamics;

/** Finds a model's equilibria and classifies them. */
public final class Stability {
  private static final int STARTS = 150;
  private static final int STABLE_ROOTS = 10;
  private static final int LARGEST_POLYNOMIAL = 12;
  private static final int HINT_STEPS = 2_000;

  private final Equations equations;
  private final double[] parameters;
  private final double[] scales;

  public Stability(Equations equations, double[] parameters) {
    this.equations = equations;
    this.parameters = parameters;
    scales = EquilibriumSearch.scales(equations);
  }

  public static Equilibria equilibria(DefinedModel model, Monitor monitor) {
    var results = new ArrayList<Equilibrium>();
    return Cancellation.attempt(monitor::isCancelled, () -> equilibria(model, results, monitor))
        .orElseGet(() -> new Equilibria(List.copyOf(results), Outcome.CANCELLED, List.of()));
  }

  private static Equilibria equilibria(
      DefinedModel model, List<Equilibrium> results, Monitor monitor) {
    // A kernel becomes dozens of lags, whose roots come from dense matrices.
    boolean kernel = Trait.KERNEL.placeIn(model.definition()).isPresent();
    var equations =
        new Equations(Core.of(model, model, kernel ? Equations.MOST_STATES : Limits.STATES));
    EquilibriumSearch search = search(equations, new Part(monitor, 0, 0.5));
    var stability = new Stability(equations, model.parameterValues());
    var notes = new LinkedHashSet<>(equations.notes());
    notes.addAll(search.notes());
    Outcome outcome = Outcome.COMPLETED;
    for (EquilibriumSearch.Found found : search.ordered()) {
      try {
        results.add(stability.classify(found, notes));
      } catch (Validity.Exceeded refusal) {
        throw refusal;
      } catch (ArithmeticException e) {
        results.add(stability.singular(found.state(), Optional.empty()));
        notes.add(
            "The roots at %s could not be computed: %s."
                .formatted(
                    equations.size() > LARGEST_POLYNOMIAL
                        ? "number " + results.size()
                        : equations.named(found.state()),
                    e.getMessage()));
        outcome = Outcome.INCOMPLETE;
      }
      monitor.progress(0.5 + 0.5 * results.size() / search.found().size());
      if (monitor.isCancelled()) {
        break;
      }
    }
    notes.addAll(equations.doubts());
    return new Equilibria(
        List.copyOf(results),
        monitor.isCancelled() ? Outcome.CANCELLED : outcome,
        List.copyOf(notes));
  }

  /** A thorough search at the model's own values. */
  public static EquilibriumSearch search(Equations equations, Monitor monitor) {
    return new EquilibriumSearch(
        equations, equations.model().parameterValues(), hints(equations.model()), STARTS, monitor);
  }

  /**
   * Where a short run ends, and its average: the first is near a stable state, the second inside a
   * cycle.
   */
  public static List<double[]> hints(DefinedModel model) {
    double[] state = model.startValues();
    double[] mean = new double[state.length];
    double end = 10 * (model.until() - model.from());
    // With links, an implicit method's Jacobian would be dense.
    boolean linked = Partials.of(model).filter(pattern -> pattern.links() > 0).isPresent();
    var run =
        new Integration(
            new ModelDynamics(model),
            0,
            state,
            end,
            1e-4,
            linked ? Scheme.DORMAND_PRINCE : Scheme.AUTOMATIC);
    double before = 0;
    while (run.steps() < HINT_STEPS && run.advance()) {
      run.stateAt(run.time(), state);
      mean = Vectors.between(mean, state, (run.time() - before) / run.time());
      before = run.time();
    }
    return run.status().isFailure() ? List.of() : List.of(state, mean);
  }

  /** An equilibrium with its roots. What is doubtful about them is added to the notes. */
  public Equilibrium classify(EquilibriumSearch.Found found, Set<String> notes) {
    double[] state = found.state();
    if (isSingular(state)) {
      return singular(state, repels(state) ? Optional.of(false) : Optional.empty());
    }
    int totals = equations.core().totals();
    SparseSystem system = sparse(equations.released(), state);
    // With delays, the roots need the links to keep the system sparse.
    SparseSystem sparsest =
        system.lags().length > 0 && equations.pattern.links() > 0
            ? equations.released().sparse(state, parameters)
            : system;
    Spectrum roots =
        withDoubleRoot(Spectrum.of(sparsest, STABLE_ROOTS).withoutZeros(totals), state);
    Spectrum spectrum = equations.timing().growths(roots);
    if (!spectrum.complete()) {
      notes.add("The delay is so long beside the model's rates that fast roots may be missing.");
    }
    boolean delayed =
        system.validity() != Validity.EVERYWHERE
            && system.blocks().stream().anyMatch(block -> block.lags().length > 0);
    double leftmost = delayed ? system.validity().leftmost() : Double.NEGATIVE_INFINITY;
    if (Double.isFinite(leftmost)) {
      notes.add(
          "Roots with real parts below %s depend on the far tail of a kernel, and are not listed."
              .formatted(Numbers.rounded(leftmost, 2)));
    }
    Equilibrium.Type type =
        found.onLine()
            ? Equilibrium.Type.LINE_OF_EQUILIBRIA
            : type(spectrum, system.states() - totals);
    // A rightmost root on the imaginary axis leaves stability to the nonlinear terms.
    boolean undecided =
        spectrum.roots().isEmpty()
            || spectrum.growth(spectrum.roots().getFirst()) == 0
            || found.onLine() && spectrum.withoutZeros(1).isStable();
    return new Equilibrium(
        equations.named(state),
        type,
        undecided ? Optional.empty() : Optional.of(spectrum.isStable()),
        equations.timing().reported(roots).stream().filter(root -> root.real() > leftmost).toList(),
        Optional.of(tests(system.undelayed(), totals)));
  }

  private Equilibrium singular(double[] state, Optional<Boolean> stable) {
    return new Equilibrium(
        equations.named(state), Equilibrium.Type.SINGULAR, stable, List.of(), Optional.empty());
  }

  /** A real root counts as zero if it is that of a {@linkplain SteadyNewton#isDouble fold}. */
  private Spectrum withDoubleRoot(Spectrum spectrum, double[] state) {
    Complex least =
        spectrum.roots().stream().min(Comparator.comparingDouble(Complex::norm)).orElse(Complex.I);
    return least.getImaginary() == 0
            && equations.absent(state).length == 0
            && new SteadyNewton(Face.of(equations, state, scales), parameters).isDouble(state)
        ? new Spectrum(
            spectrum.roots(), Math.max(spectrum.noise(), least.norm()), spectrum.complete())
        : spectrum;
  }

  /**
   * The linear system, with diagonal entries that are only rounding errors made 0, since their
   * signs matter.
   */
  public LinearSystem linearised(double[] state) {
    return sparse(equations, state).dense();
  }

  private SparseSystem sparse(Equations own, double[] state) {
    SparseSystem system = own.sparse(state, parameters).unlinked();
    double[] sizes = own.termSizes(state, parameters);
    SparseMatrix present = system.present();
    return system.withPresent(
        present.plusDiagonal(
            i ->
                Math.abs(present.get(i, i) * state[i]) < 4e-15 * sizes[i]
                    ? -present.get(i, i)
                    : 0));
  }

  private Equilibrium.Type type(Spectrum spectrum, int dimension) {
    if (spectrum.roots().isEmpty()) {
      return Equilibrium.Type.NON_HYPERBOLIC;
    }
    double[] rates = spectrum.roots().stream().mapToDouble(spectrum::growth).toArray();
    boolean turning = equations.timing().turns(spectrum.roots().getFirst().getImaginary());
    if (spectrum.roots().stream()
        .anyMatch(
            root ->
                spectrum.growth(root) == 0 && !equations.timing().turns(root.getImaginary())
                    || root.norm() <= spectrum.noise())) {
      return Equilibrium.Type.NON_HYPERBOLIC;
    }
    if (rates[0] <= 0) {
      return rates[0] == 0
          ? Equilibrium.Type.CENTRE
          : turning ? Equilibrium.Type.STABLE_FOCUS : Equilibrium.Type.STABLE_NODE;
    }
    // A delay always adds stable roots, so there the state's own dimension is the measure.
    boolean delayed = rates.length != dimension;
    if (rates[Math.clamp(dimension, 1, rates.length) - 1] > 0 || delayed && turning) {
      return turning ? Equilibrium.Type.UNSTABLE_FOCUS : Equilibrium.Type.UNSTABLE_NODE;
    }
    return turning ? Equilibrium.Type.SADDLE_FOCUS : Equilibrium.Type.SADDLE;
  }

  private Equilibrium.Linearisation tests(SparseMatrix jacobian, int totals) {
    if (equations.timing() == Timing.DISCRETE) {
      // That of the map itself. The classical tests are of flows.
      return new Equilibrium.Linearisation(
          rows(jacobian.plusDiagonal(any -> 1)), false, List.of(), List.of());
    }
    double[] polynomial =
        jacobian.size() > LARGEST_POLYNOMIAL || jacobian.size() == totals
            ? new double[0]
            : Hurwitz.polynomial(
                new Spectrum(Eigenvalues.of(jacobian), 0, true).withoutZeros(totals).roots());
    return new Equilibrium.Linearisation(
        rows(jacobian),
        SignStability.holds(jacobian),
        boxed(polynomial),
        polynomial.length == 0 ? List.of() : boxed(Hurwitz.determinants(polynomial)));
  }

  private static List<List<Double>> rows(SparseMatrix matrix) {
    return matrix.rows().stream()
        .<List<Double>>map(row -> new SparseRow(row, matrix.width()))
        .toList();
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).map(value -> value + 0.0).boxed().toList();
  }

  /**
   * Whether the Jacobian is infinite, or depends on the direction from which the state is
   * approached.
   */
  public boolean isSingular(double[] state) {
    SparseMatrix here = equations.sparse(state, parameters).undelayed();
    if (!here.isFinite()) {
      return true;
    }
    if (equations.absent(state).length == 0) {
      return false;
    }
    SparseMatrix near = equations.sparse(approach(state, 1e-30, 1), parameters).undelayed();
    SparseMatrix nearer = equations.sparse(approach(state, 1e-60, 2), parameters).undelayed();
    for (int i = 0; i < state.length; i++) {
      for (SparseVector row : List.of(here.row(i), nearer.row(i))) {
        for (int j : row.places()) {
          double entry = here.get(i, j);
          double gap = Math.abs(nearer.get(i, j) - entry);
          if (!(gap <= 1e-6 * Math.abs(entry) + 1e-3 * Math.abs(near.get(i, j) - entry))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private double[] approach(double[] state, double distance, int direction) {
    double[] near = state.clone();
    for (int i : equations.absent(state)) {
      near[i] = distance * scales[i] * (1.5 + Math.sin(direction * (i + 1)));
    }
    return near;
  }

  /** Whether some absent population grows when it alone is introduced. */
  private boolean repels(double[] state) {
    return Arrays.stream(equations.absent(state))
        .anyMatch(
            i -> equations.rates(Vectors.moved(state, i, 1e-30 * scales[i]), parameters)[i] > 0);
  }
}
