package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The smooth rates that are in force between two switches: those of the held sides, or a slide
 * along some surfaces. It stands in for the dynamics only to be evaluated.
 */
final class Regime implements Dynamics {
  final Sides sides;
  final List<Remark> remarks;
  final Settlement settlement;

  private final Step step;
  private List<Surface> surfaces = List.of();
  private @Nullable Slide slide;
  private @Nullable Blend outputs;
  private @Nullable Optional<Jacobian> ofSides;
  private @Nullable Jacobian ofSlide;

  Regime(Sides sides, Step step, List<Remark> remarks) {
    this.sides = sides;
    this.step = step;
    this.remarks = remarks;
    settlement = new Settlement(sides, this::remarkOn);
  }

  @Nullable
  Slide slide() {
    return slide;
  }

  /** Those along which the state slides, or slid until the last step ended. */
  List<Surface> surfaces() {
    return surfaces;
  }

  /** Decides the rates from a point on. The surfaces are those that the state may still be on. */
  void settle(Point point, List<Surface> slid, BitSet unheld) {
    surfaces = new ArrayList<>(settlement.settle(point, slid, unheld));
    slide = null;
    outputs = null;
    ofSlide = null;
    if (surfaces.isEmpty() || hasEnded()) {
      return;
    }
    // A small weight keeps its digits, and one near 1 would not.
    surfaces.stream().filter(surface -> surface.weight > 0.5).forEach(Surface::reverse);
    var along = new Slide(sides, surfaces);
    double[] errors = new double[point.state().length];
    point.evaluate(along::sideErrors, errors);
    if (along.isAmbiguous(errors)) {
      remarkOn(Remark.Kind.CORNER, surfaces.getLast());
    }
    slide = along;
  }

  private void remarkOn(Remark.Kind kind, Surface surface) {
    remark(kind, surface.threshold(), kind == Remark.Kind.CROWDED ? Blend.MOST_INTERACTING : 0);
  }

  /** Notes something at the start of the step, unless its like has been noted before. */
  void remark(Remark.Kind kind, int threshold, double size) {
    if (!hasEnded() && remarks.stream().noneMatch(old -> old.kind() == kind)) {
      remarks.add(new Remark(kind, threshold, step.time, size));
    }
  }

  /** A jump that is left to error control, as its function contains one that slides; or -1. */
  int unheldJump() {
    return surfaces.stream()
        .flatMapToInt(Surface::thresholds)
        .flatMap(k -> Arrays.stream(sides.around(k)))
        .filter(sides.switching::jumps)
        .findFirst()
        .orElse(-1);
  }

  boolean hasEnded() {
    return !remarks.isEmpty() && remarks.getLast().kind().status != Status.RUNNING;
  }

  @Override
  public int dimension() {
    return step.start.length;
  }

  @Override
  public void rates(double time, double[] state, double[] delayed, double[] rates) {
    Slide along = slide;
    if (along == null) {
      sides.rates(time, state, delayed, rates);
    } else {
      along.rates(time, state, delayed, rates);
    }
  }

  @Override
  public void roundingErrors(double time, double[] state, double[] delayed, double[] errors) {
    Slide along = slide;
    if (along == null) {
      sides.switching.roundingErrors(time, state, delayed, errors);
    } else {
      along.roundingErrors(time, state, delayed, errors);
    }
  }

  /** The same object for as long as its pattern of entries holds. */
  @Override
  public Optional<Jacobian> jacobian() {
    Optional<Jacobian> held = ofSides;
    if (held == null) {
      held = sides.switching.jacobian().or(sides.field.dynamics::jacobian);
      ofSides = held;
    }
    Slide along = slide;
    if (along == null || held.isEmpty()) {
      return held;
    }
    Jacobian known = ofSlide;
    if (known == null) {
      known = SlideJacobian.of(along, sides, held.get(), step);
      ofSlide = known;
    }
    return Optional.of(known);
  }

  /** In a slide the outputs are means too, so that a harvest's rate adds up to its catch. */
  @Override
  public void outputs(double time, double[] state, double[] delayed, double[] results) {
    Field field = sides.field;
    Slide along = slide;
    if (along == null) {
      field.dynamics.outputs(time, state, delayed, results);
      return;
    }
    along.solve(field.confined(time), state, field.delayed(field.confined(time), state));
    Blend known = outputs;
    Blend blend =
        known == null ? new Blend(surfaces, sides.switching::outputs, results.length) : known;
    outputs = blend;
    sides.whileFree(
        () -> blend.sample(time, state, field.delayed(time, state)).mean(along.weights, results));
  }
}
