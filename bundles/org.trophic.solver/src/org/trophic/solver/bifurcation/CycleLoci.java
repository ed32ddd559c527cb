package org.trophic.solver.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.cycle.CriticalCycles;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.cycle.Orbits;
import org.trophic.solver.cycle.Solved;

/** Follows the curves of period doublings, folds, torus points and invasions of cycles. */
final class CycleLoci implements CyclePlane.Tracer {
  private static final int MOST_CURVES = 24;

  /** The amplitude at which a curve of folds is taken up beside a generalised Hopf point. */
  private static final double FIRST = 3 * Orbits.SMALL;

  private final CyclePlane slices;
  private final List<ParameterAxis> axes;
  private final Sketch sketch;
  private final List<CycleTrail> trails = new ArrayList<>();

  CycleLoci(CyclePlane slices) {
    this.slices = slices;
    axes = slices.plane().axes();
    sketch = slices.plane().sketch();
  }

  @Override
  public void fromPoints() {
    for (Bifurcation point : List.copyOf(sketch.points)) {
      if (point.type() == Bifurcation.Type.GENERALISED_HOPF
          && !Vectors.any(2, varied -> sketch.monitor.isCancelled() || leave(point, varied))) {
        sketch.notes.add(
            "No folds of cycles were found beside the generalised Hopf point at "
                + sketch.place(point.values())
                + ".");
      }
    }
  }

  /** Finds a small cycle on a line through the point, and then the fold of the same amplitude. */
  private boolean leave(Bifurcation point, int varied) {
    CyclePlane.Slice slice =
        slices.equilibria(varied, axes.get(1 - varied).position(point.values().get(1 - varied)));
    ParameterAxis axis = axes.get(varied);
    double position = axis.position(point.values().get(varied));
    for (EquilibriumBranches.Special hopf : slice.specials()) {
      if (Math.abs(axis.position(hopf.point().values().getFirst()) - position) < 1e-4
          && Math.abs(hopf.point().omega() / point.omega() - 1) < 1e-3) {
        var condition = new CycleCondition(Bifurcation.Type.CYCLE_FOLD, hopf.face(), axes, -1);
        Optional<CriticalCycles.Footing> seed =
            slice
                .agenda()
                .orbits(hopf.face())
                .small(
                    hopf.state(), hopf.parameters(), new Complex(0, point.omega()), position, FIRST)
                .flatMap(
                    small -> {
                      double[] swelling = Vectors.append(small.problem().swelling(small.y()), 0);
                      return footing(
                          condition,
                          slice,
                          small,
                          Vectors.times(1 / FIRST, swelling),
                          held(slice, small));
                    });
        seed.ifPresent(found -> follow(condition, found));
        if (seed.isPresent()) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public void fromSlice(CyclePlane.Slice slice) {
    for (CycleAgenda.Marked point : slice.agenda().marked) {
      Optional<CycleCondition> condition = CycleCondition.of(point, axes);
      if (condition.isPresent() && !sketch.monitor.isCancelled()) {
        cross(condition.get(), slice, point.cycle());
      } else if (condition.isEmpty() && point.type() == Bifurcation.Type.CYCLE_BRANCH) {
        sketch.notes.add(
            "Branch points of cycles at which nothing invades, as where a symmetry is broken, are not followed in two parameters.");
      }
    }
  }

  private void cross(CycleCondition condition, CyclePlane.Slice slice, Solved cycle) {
    double[] tangent = inPlane(slice, cycle.point().tangent(), 0);
    double[] y = inPlane(slice, cycle.y(), slice.position());
    Bifurcation point =
        condition.point(condition.curve(cycle.problem(), tangent, tangent).place(y));
    if (!isDrawn(condition, point)) {
      footing(condition, slice, cycle, held(slice, cycle), tangent)
          .ifPresentOrElse(
              seed -> follow(condition, seed),
              () ->
                  sketch.notes.add(
                      "The curve of cycles through "
                          + sketch.place(point.values())
                          + " could not be started; the point is degenerate, or the cycle changes too abruptly there."));
    }
  }

  /**
   * The critical cycle that is reached from a slice's cycle without moving in the first of two
   * directions.
   */
  private static Optional<CriticalCycles.Footing> footing(
      CycleCondition condition,
      CyclePlane.Slice slice,
      Solved cycle,
      double[] along,
      double[] across) {
    Collocation problem = cycle.problem();
    CriticalCycles curve =
        condition.curve(problem, problem.weighted(along), problem.weighted(across));
    return curve
        .correct(inPlane(slice, cycle.y(), slice.position()), along, 14)
        .map(point -> new CriticalCycles.Footing(curve, point));
  }

  /** The direction of the parameter that a slice holds. */
  private static double[] held(CyclePlane.Slice slice, Solved cycle) {
    return inPlane(slice, new double[cycle.y().length], 1);
  }

  /** A slice's unknowns, or a direction, with an entry for the parameter that it holds. */
  private static double[] inPlane(CyclePlane.Slice slice, double[] y, double other) {
    return slice.varied() == 0
        ? Vectors.append(y, other)
        : Vectors.append(Arrays.copyOf(y, y.length - 1), other, Collocation.parameter(y));
  }

  private boolean isDrawn(CycleCondition condition, Bifurcation point) {
    return trails.stream().anyMatch(trail -> trail.holds(condition, point));
  }

  private void follow(CycleCondition condition, CriticalCycles.Footing seed) {
    Bifurcation first = condition.point(seed.curve().place(seed.point().y()));
    if (isDrawn(condition, first)
        || Vectors.any(
            2, i -> ParameterAxis.depth(axes.get(i).position(first.values().get(i))) < 0)) {
      return;
    }
    if (trails.size() == MOST_CURVES) {
      sketch.notes.add("Only the first " + MOST_CURVES + " curves of cycles were followed.");
      return;
    }
    trails.add(new CycleTrail(condition, sketch));
    trails.getLast().follow(seed, first);
  }
}
