package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Eliminator;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Parallel;
import org.trophic.numerics.space.Separable;

/**
 * The diffusion of each field, by the scheme that suits it at the moment. The compact scheme
 * undershoots beside a jump. So a field takes the plain one until it has had time to spread over a
 * few cells, at the start and whenever it would turn negative. That time shrinks as the square of
 * the spacing, so the order stays 4.
 */
final class Spreading {
  /**
   * The wait, in units of the squared spacing over the coefficient. After it, the undershoot of a
   * jump is about 1e-12 of its height.
   */
  private static final double SMOOTHING = 2;

  /**
   * A step times the fastest decay, up to which the explicit method damps well; it is stable to
   * 4.2.
   */
  private static final double STABLE = 3.4;

  /** A step may be so much longer than was asked, in order to end on a breakpoint. */
  private static final double STRETCH = 1.002;

  /** The compact scheme's fastest decay on a rectangle, over that of the plain one. */
  private static final double SHARPER = 1.5;

  /** About the nanoseconds of an explicit stage at a node. */
  private static final double STAGE = 3;

  private final Diffusion diffusion;
  private final double[] coefficients;
  private final int[] offsets;

  /** One for each field, if the lattice is a rectangle or a line. */
  private final List<Separable> separable;

  /** A bound on the plain scheme's eigenvalues (Gershgorin). */
  private final double fastest;

  private final double[] waits;
  private final double[] roughAt;
  private final boolean[] compact;
  private final boolean[] explicit;
  private @Nullable Eliminator general;

  Spreading(Diffusion diffusion) {
    this.diffusion = diffusion;
    Lattice lattice = diffusion.lattice();
    coefficients = diffusion.coefficients();
    offsets = diffusion.offsets();
    separable =
        lattice.shape().stream()
            .flatMap(shape -> Arrays.stream(coefficients).mapToObj(each -> new Separable(shape)))
            .toList();
    fastest = 2 * lattice.plain().fastestLoss(lattice.volumes());
    double area = SMOOTHING * lattice.spacing() * lattice.spacing();
    waits =
        Arrays.stream(coefficients)
            .map(each -> diffusion.compact() && each > 0 ? area / each : Double.POSITIVE_INFINITY)
            .toArray();
    roughAt = Arrays.stream(coefficients).map(each -> Double.NaN).toArray();
    compact = new boolean[coefficients.length];
    explicit = new boolean[coefficients.length];
  }

  /** Chooses the schemes for a step from this time, and says whether any has changed. */
  boolean choose(double time) {
    boolean changed = false;
    for (int field = 0; field < compact.length; field++) {
      roughAt[field] = Double.isNaN(roughAt[field]) ? time : roughAt[field];
      boolean isSmooth = time - roughAt[field] > waits[field];
      changed |= isSmooth != compact[field];
      compact[field] = isSmooth;
    }
    return changed;
  }

  /** The longest explicit step for all fields. */
  double longestExplicit() {
    double longest = Double.POSITIVE_INFINITY;
    for (int field = 0; field < coefficients.length; field++) {
      longest = Math.min(longest, longestExplicit(field));
    }
    return longest;
  }

  /** Whether the diffusion of every field allows an explicit step of a size. */
  boolean allowsExplicit(double size) {
    return size <= STRETCH * longestExplicit();
  }

  /** Off a rectangle, the compact scheme's rates cost as much as a solve. */
  private double longestExplicit(int field) {
    double longest = STABLE / (coefficients[field] * fastest);
    return !compact[field] ? longest : separable.isEmpty() ? 0 : longest / SHARPER;
  }

  /** Makes explicit the fields that allow such a step, but none that moves in another way. */
  void chooseExplicit(double size) {
    for (int field = 0; field < explicit.length; field++) {
      explicit[field] =
          size <= STRETCH * longestExplicit(field)
              && size < Double.POSITIVE_INFINITY
              && (coefficients[field] > 0 || diffusion.movement().isEmpty());
    }
  }

  /** Whether every field is explicit, and takes the plain scheme. */
  boolean isPlainlyExplicit() {
    return Vectors.all(explicit.length, field -> explicit[field] && !compact[field]);
  }

  /** About what an implicit step costs, in explicit ones. On a line it is the same. */
  double implicitCost() {
    int[][] elements = diffusion.lattice().elements();
    if (elements.length == 0 || elements[0].length == 2) {
      return 1;
    }
    double solve =
        separable.isEmpty() ? 0 : separable.getFirst().cost() / diffusion.lattice().size();
    return Math.max(Diffusion.IMPLICIT_COST, solve / (diffusion.compact() ? 2 * STAGE : STAGE));
  }

  boolean isExplicit(int field) {
    return explicit[field];
  }

  /** Takes a field for rough if a step ends with it below a limit. */
  void watch(Step step, int field, double limit) {
    if (compact[field]
        && Loops.span(step.end, offsets[field], offsets[field + 1]).least() < limit) {
      roughAt[field] = step.time;
    }
  }

  /** Adds the rates of change by diffusion: of all fields, or of the explicit ones. */
  void addRates(double[] state, double[] rates, boolean ofAll) {
    IntPredicate isWanted = field -> coefficients[field] > 0 && (ofAll || explicit[field]);
    for (int field = 0; field < coefficients.length && separable.isEmpty(); field++) {
      if (isWanted.test(field)) {
        general().addRates(coefficients[field], compact[field], state, offsets[field], rates);
      }
    }
    eachSeparable(
        isWanted,
        diffusion.lattice().size() * (diffusion.compact() ? 5 : 1),
        field ->
            separable
                .get(field)
                .addRates(coefficients[field], compact[field], state, offsets[field], rates));
  }

  /**
   * Replaces the implicit fields of a state with the end of an implicit Euler step from them.
   *
   * @param keepsTails whether values far below a field's peak matter
   */
  void solve(double duration, double[] state, boolean keepsTails) {
    boolean[] waiting = new boolean[coefficients.length];
    for (int field = 0; field < waiting.length; field++) {
      waiting[field] = coefficients[field] > 0 && !explicit[field];
    }
    eachSeparable(
        field -> waiting[field],
        separable.isEmpty() ? 0 : separable.getFirst().cost(),
        field ->
            waiting[field] =
                !separable
                    .get(field)
                    .solve(
                        duration * coefficients[field],
                        compact[field],
                        state,
                        offsets[field],
                        keepsTails));
    for (int field = 0; field < waiting.length; field++) {
      if (waiting[field]) {
        general().solve(duration * coefficients[field], compact[field], state, offsets[field]);
      }
    }
  }

  private void eachSeparable(IntPredicate isWanted, double cost, IntConsumer work) {
    int[] wanted = Vectors.where(separable.size(), isWanted);
    Parallel.ranges(
        wanted.length,
        cost,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            work.accept(wanted[k]);
          }
        });
  }

  private Eliminator general() {
    Eliminator known = general;
    if (known == null) {
      known = new Eliminator(diffusion.lattice(), coefficients.length, diffusion.compact());
      general = known;
    }
    return known;
  }
}
