package org.trophic.solver.modes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Trait;
import org.trophic.model.syntax.Limits;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Eigenmode;
import org.trophic.numerics.spectrum.CriticalDelay;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.solver.Modes;
import org.trophic.solver.Modes.Instability;
import org.trophic.solver.Modes.Mode;
import org.trophic.solver.Monitor;
import org.trophic.solver.space.Habitat;
import org.trophic.solver.space.Landscape;
import org.trophic.solver.space.Turing;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;
import org.trophic.solver.stability.Stability;

/** The stability of a uniform equilibrium against each mode of the habitat. */
public final class ModeAnalysis {
  private static final int DISPERSION_POINTS = 160;

  /** Past this many modes they lie so densely that Weyl's law says whether a band holds one. */
  private static final int MOST_CHECKED = 200;

  private final Habitat habitat;
  private final LinearSystem system;
  private final Turing turing;
  private final boolean oneLag;
  private final int diffusing;

  private ModeAnalysis(DefinedModel model, boolean oneLag, Habitat habitat, LinearSystem system) {
    this.habitat = habitat;
    this.system = system;
    turing = new Turing(system, habitat.diffusion());
    this.oneLag = oneLag;
    // The fastest state whose diffusion can destabilise: the inhibitor.
    diffusing =
        IntStream.range(0, model.definition().declared())
            .boxed()
            .max(
                Comparator.comparing(
                        (Integer state) ->
                            turing.criticalDiffusion(state, turing.mostSensitive(state)) > 0)
                    .thenComparing(state -> habitat.diffusion()[state])
                    .thenComparing(state -> state))
            .orElseThrow();
  }

  /**
   * The analysis at the equilibrium with a number, counted from 1 as the equilibria are listed; for
   * 0, at the likeliest.
   */
  public static Modes run(DefinedModel whole, int count, int number, Monitor monitor) {
    var landscape = new Landscape(whole, Habitat.of(whole));
    Uniformity uniform = Uniformity.of(landscape);
    DefinedModel model = uniform.model();
    if (count < 1 || count > Limits.MODES) {
      throw new ModelException(
          model.source(), "the number of modes must be from 1 to " + Limits.MODES);
    }
    var notes = new ArrayList<>(Uniformity.doubts(landscape));
    Equations equations = uniform.equations();
    notes.addAll(equations.core().notes());
    if (equations.core().totals() > 0 && Vectors.largest(landscape.ranges()) > 0) {
      notes.add(
          "The totals are those of the starts at the centre, which may differ from their means.");
    }
    var stability = new Stability(equations, model.parameterValues());
    List<double[]> states =
        Stability.search(equations, monitor::isCancelled).ordered().stream()
            .map(EquilibriumSearch.Found::state)
            .toList();
    if (monitor.isCancelled()) {
      // The search may have missed the state that is wanted.
      throw new CancellationException();
    }
    List<double[]> interior =
        states.stream()
            .filter(state -> equations.absent(state).length == 0 && !stability.isSingular(state))
            .toList();
    if (number < 0
        || number > states.size()
        || number == 0 && interior.isEmpty()
        || number > 0 && stability.isSingular(states.get(number - 1))) {
      throw new ModelException(
          model.source(),
          number == 0
              ? "the model has no uniform state of coexistence; --equilibrium chooses another equilibrium"
              : "there is no regular equilibrium number " + number);
    }
    double[] state =
        number > 0
            ? states.get(number - 1)
            : interior.stream()
                .filter(each -> isStableWithoutDelay(stability.linearised(each)))
                .findFirst()
                .orElse(interior.getFirst());
    if (number == 0 && interior.size() > 1) {
      notes.add(
          "There are %s states of coexistence; this is number %s. Choose another with --equilibrium."
              .formatted(interior.size(), states.indexOf(state) + 1));
    }
    boolean oneLag =
        model.definition().delays().stream().map(Definition.Delay::lag).distinct().count() <= 1
            && Trait.KERNEL.placeIn(model.definition()).isEmpty();
    var named = new LinkedHashMap<String, Double>();
    whole.states().forEach(each -> named.put(each.name(), each.value()));
    named.putAll(equations.named(state));
    LinearSystem system = Uniformity.linearised(equations, state);
    notes.addAll(equations.doubts());
    if (Double.isFinite(system.validity().leftmost())) {
      notes.add(
          "A growth rate of %s is only an upper bound: any that is lower depends on the far tail of a kernel."
              .formatted(Numbers.brief(system.validity().leftmost())));
    }
    return new ModeAnalysis(equations.model(), oneLag, uniform.habitat(equations), system)
        .analyse(equations.model(), Collections.unmodifiableMap(named), count, notes, monitor);
  }

  private static boolean isStableWithoutDelay(LinearSystem system) {
    return Eigenvalues.of(system.undelayed()).getFirst().getReal() < 0;
  }

  private Modes analyse(
      Model model, Map<String, Double> state, int count, List<String> notes, Monitor monitor) {
    if (!oneLag) {
      notes.add("The model has several lags or a kernel, so no one critical delay is given.");
    }
    var modes = new ArrayList<Mode>();
    for (Eigenmode mode : habitat.modes(count)) {
      monitor.progress((double) modes.size() / count);
      if (modes.isEmpty() || !monitor.isCancelled()) {
        modes.add(mode(mode, true));
      }
    }
    Optional<Range> band = turing.band();
    boolean unstable = band.filter(this::holdsAMode).isPresent();
    double sensitive = turing.mostSensitive(diffusing);
    double threshold =
        turing.isSaddle() ? Double.NaN : turing.criticalDiffusion(diffusing, sensitive);
    Optional<Mode> faster = unlisted(modes);
    faster.ifPresent(mode -> notes.add(words(mode, band)));
    List<Mode> known = Stream.concat(modes.stream(), faster.stream()).toList();
    double reach =
        Math.max(
            1.05 * modes.getLast().eigenvalue(),
            band.map(found -> 1.2 * Turing.top(found))
                .orElse(1 / (habitat.side() * habitat.side())));
    // Closer together near 0, where a narrow band may lie.
    List<Mode> dispersion =
        IntStream.rangeClosed(0, DISPERSION_POINTS)
            .mapToDouble(i -> reach * Math.pow((double) i / DISPERSION_POINTS, 2))
            .mapToObj(eigenvalue -> mode(new Eigenmode(eigenvalue, (x, y) -> 0), false))
            .toList();
    return new Modes(
        state,
        List.copyOf(modes),
        dispersion,
        unstable,
        band,
        model.states().get(diffusing).name(),
        threshold,
        threshold > 0 ? sensitive : Double.NaN,
        unstable && outgrowsUniform(known) ? Instability.TURING : first(known),
        List.copyOf(notes));
  }

  /** The fastest mode of all, if it grows and lies beyond the listed ones. */
  private Optional<Mode> unlisted(List<Mode> modes) {
    double peak = turing.fastest();
    double listed = modes.stream().mapToDouble(Mode::growthRate).reduce(0, Math::max);
    if (peak <= modes.getLast().eigenvalue() || turing.growth(peak) <= 0) {
      return Optional.empty();
    }
    double below = habitat.modesBelow(peak);
    return (below > MOST_CHECKED
            ? Stream.of(new Eigenmode(peak, (x, y) -> 0))
            : habitat.modes((int) (1.1 * below) + 8).stream())
        .max(Comparator.comparingDouble(mode -> turing.growth(mode.eigenvalue())))
        .map(mode -> mode(mode, false))
        .filter(mode -> mode.growthRate() > listed * (1 + 1e-6));
  }

  private static String words(Mode unlisted, Optional<Range> band) {
    boolean stationary = unlisted.frequency() == 0;
    boolean endless = stationary && band.filter(each -> Double.isInfinite(each.high())).isPresent();
    return "%s patterns beyond the listed modes grow faster than these, at up to %s, %s."
        .formatted(
            stationary ? "Stationary" : "Oscillating",
            Numbers.brief(unlisted.growthRate()),
            endless
                ? "however short their waves"
                : "at the eigenvalue " + Numbers.brief(unlisted.eigenvalue()));
  }

  /** Whether, without delay, some pattern is ahead of whatever the constant mode does. */
  private boolean outgrowsUniform(List<Mode> modes) {
    return isStableWithoutDelay(system)
        || modes.stream().anyMatch(mode -> turing.growth(mode.eigenvalue()) > turing.growth(0));
  }

  /** Whether any mode lies in the band, listed or not. */
  private boolean holdsAMode(Range band) {
    double below = habitat.modesBelow(band.low());
    return below > MOST_CHECKED
        ? !(habitat.modesBelow(band.high()) - below < 1)
        : habitat.modes((int) (1.1 * below) + 8).stream()
            .anyMatch(mode -> band.contains(mode.eigenvalue()));
  }

  private Instability first(List<Mode> modes) {
    Complex rightmost = Eigenvalues.of(system.undelayed()).getFirst();
    if (rightmost.getReal() >= 0) {
      return rightmost.getImaginary() == 0 ? Instability.UNIFORM : Instability.UNIFORM_HOPF;
    }
    if (modes.stream().anyMatch(mode -> !isStableWithoutDelay(damped(mode.eigenvalue())))) {
      return Instability.PATTERNED_OSCILLATION;
    }
    Optional<Mode> first =
        oneLag
            ? modes.stream()
                .filter(mode -> mode.criticalDelay() > 0)
                .min(Comparator.comparingDouble(Mode::criticalDelay))
            : modes.stream()
                .filter(mode -> mode.growthRate() > 0)
                .max(Comparator.comparingDouble(Mode::growthRate));
    if (first.isEmpty()) {
      return Instability.NONE;
    }
    return first.get().eigenvalue() == 0
        ? Instability.UNIFORM_HOPF
        : Instability.PATTERNED_OSCILLATION;
  }

  private LinearSystem damped(double eigenvalue) {
    return system.damped(Vectors.times(eigenvalue, habitat.diffusion()));
  }

  private Mode mode(Eigenmode mode, boolean withCriticalValues) {
    LinearSystem damped = damped(mode.eigenvalue());
    Complex root = Spectrum.of(damped, 2).roots().getFirst();
    Optional<CriticalDelay> critical =
        withCriticalValues && oneLag ? CriticalDelay.of(damped) : Optional.empty();
    return new Mode(
        mode.eigenvalue(),
        root.getReal(),
        root.getImaginary(),
        critical.map(CriticalDelay::lag).orElse(Double.NaN),
        critical.map(CriticalDelay::frequency).orElse(Double.NaN),
        withCriticalValues ? turing.criticalDiffusion(diffusing, mode.eigenvalue()) : Double.NaN,
        mode.shape());
  }
}
