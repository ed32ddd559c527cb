package org.trophic.solver.bifurcation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.continuation.Follower;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;
import org.trophic.solver.Diagram.Ending;
import org.trophic.solver.cycle.Orbits;
import org.trophic.solver.cycle.Solved;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;
import org.trophic.solver.stability.SteadyNewton;

/**
 * Finds the curves of loops in a plane of two parameters. It follows the cycles that are born on
 * the Hopf curves, beside each Bogdanov-Takens point and at intervals between, to see where they
 * end.
 */
final class LoopCurves implements CyclePlane.Tracer {
  /** How far along a Hopf curve from a Bogdanov-Takens point to try, in turn. */
  private static final double[] OFFSETS = {0.15, 0.04, 0.5, 0.01};

  private static final double SPACING = 0.8;
  private static final int MOST_STEPS = 150;
  private static final int MOST_CURVES = 12;

  private record Followed(BitSet members, List<double[]> features) {}

  private final Equations equations;
  private final Transect plane;
  private final double[] scales;
  private final Sketch sketch;
  private final List<Followed> followed = new ArrayList<>();
  private final List<Bifurcation> reached = new ArrayList<>();

  LoopCurves(Plane surveyed) {
    equations = surveyed.equations();
    scales = surveyed.scales();
    sketch = surveyed.sketch();
    plane =
        new Transect(
            surveyed.axes(),
            equations.model().parameterValues(),
            new double[2],
            Vectors.unit(2, 0));
  }

  private boolean hasDelays() {
    return equations.delayedComponents().length > 0;
  }

  @Override
  public void fromSlice(CyclePlane.Slice slice) {
    double[] origin = Vectors.times(slice.position(), Vectors.unit(2, 1 - slice.varied()));
    var line = new Transect(plane.axes(), plane.base(), origin, Vectors.unit(2, slice.varied()));
    for (Loop loop : slice.agenda().sketch.loops) {
      if (hasDelays()) {
        sketch.notes.add("Some cycles end in loops, whose curves are not followed with delays.");
      } else {
        follow(new Loop(line, loop.face(), loop.cycle(), loop.saddles(), loop.gap()));
      }
    }
  }

  @Override
  public void fromPoints() {
    if (hasDelays()) {

      return;
    }
    List<Diagram.Locus> hopfCurves =
        sketch.curves.stream()
            .filter(curve -> curve.type() == Bifurcation.Type.HOPF && curve.points().size() > 2)
            .toList();
    for (Diagram.Locus curve : hopfCurves) {
      fromEnd(curve.points());
      fromEnd(curve.points().reversed());
    }
    for (Diagram.Locus curve : hopfCurves) {
      double[] arcs = arcs(curve.points());
      double length = arcs[arcs.length - 1];
      int count = (int) Math.ceil(length / SPACING);
      for (int i = 0; i < count; i++) {
        seek(curve.points(), length * (i + 0.47) / count);
      }
    }
  }

  private void fromEnd(List<Bifurcation> curve) {
    Bifurcation end = curve.getFirst();
    if (end.type() != Bifurcation.Type.BOGDANOV_TAKENS) {
      return;
    }
    BooleanSupplier isDone =
        () ->
            sketch.monitor.isCancelled()
                || reached.stream()
                    .anyMatch(point -> Vectors.distance(place(point), place(end)) < 1e-4);
    for (int i = 0; i < OFFSETS.length && !isDone.getAsBoolean(); i++) {
      seek(curve, OFFSETS[i]);
    }
    if (!isDone.getAsBoolean()) {
      sketch.notes.add(
          "No curve of loops could be traced to the Bogdanov-Takens point at "
              + sketch.place(end.values())
              + ".");
    }
  }

  private double[] place(Bifurcation point) {
    return Vectors.of(2, k -> plane.axes().get(k).position(point.values().get(k)));
  }

  /** The distance along a curve to each of its points. */
  private double[] arcs(List<Bifurcation> curve) {
    double[] arcs = new double[curve.size()];
    for (int i = 1; i < arcs.length; i++) {
      arcs[i] =
          arcs[i - 1] + Vectors.length(Vectors.minus(place(curve.get(i)), place(curve.get(i - 1))));
    }
    return arcs;
  }

  /** Goes out at right angles from a Hopf curve, at about some distance along it. */
  private void seek(List<Bifurcation> curve, double arc) {
    double[] arcs = arcs(curve);
    int at =
        1 + Vectors.indexOfLeast(Vectors.of(arcs.length - 2, i -> Math.abs(arcs[i + 1] - arc)));
    Bifurcation hopf = curve.get(at);
    double[] chord = Vectors.minus(place(curve.get(at + 1)), place(curve.get(at - 1)));
    if (sketch.monitor.isCancelled()
        || !(hopf.omega() > 0)
        || hopf.lyapunov() == 0
        || Vectors.length(chord) == 0) {
      return;
    }
    Transect line = plane.across(place(hopf), Vectors.times(1 / Vectors.length(chord), chord));
    double[] guess = LongPeriods.stateOf(hopf, equations, scales);
    Face face = Face.of(equations, guess, scales);
    try {
      new SteadyNewton(face, line.parameters(0))
          .near(guess)
          .flatMap(
              state ->
                  DoubleStream.of(Orbits.SMALL, 0.05 * Orbits.SMALL)
                      .boxed()
                      .flatMap(
                          size ->
                              line
                                  .orbits(face)
                                  .small(
                                      state,
                                      line.parameters(0),
                                      new Complex(0, hopf.omega()),
                                      0,
                                      size)
                                  .stream())
                      .findFirst())
          .flatMap(small -> approach(line, face, small))
          .ifPresent(this::follow);
    } catch (ArithmeticException e) {
      sketch.notes.add("A search for loops broke off: " + e.getMessage() + ".");
    }
  }

  /** The loop in which the cycles along a line end, if they do. */
  private Optional<Loop> approach(Transect line, Face face, Solved small) {
    var follower = new Follower(small.problem(), small.point(), 0, ParameterAxis.SIDE);
    Solved here = small;
    for (int step = 0; step < MOST_STEPS && !sketch.monitor.isCancelled(); step++) {
      double amplitude = here.amplitude();
      double swelling = here.problem().amplitude(here.point().tangent());
      Optional<Segment> next =
          follower.next(Math.min(0.7 * amplitude / swelling, 0.2 * Math.max(1, 1.5 * amplitude)));
      if (next.isEmpty()) {
        break;
      }
      var there = new Solved(here.problem(), next.get().end());
      if (LoopWalk.depth(line.place(there.position())) < 0
          || there.amplitude() < 0.6 * small.amplitude()) {
        return Optional.empty();
      }
      if (there.period() > 200 * small.period()
          || !there.fits(CycleWalk.TOLERANCE, CycleWalk.MOST_INTERVALS / 2)) {
        break;
      }
      here = there.remeshed(CycleWalk.TOLERANCE, CycleWalk.MOST_INTERVALS).orElse(there);
      follower.rebase(here.problem(), here.point());
      if (Math.abs(Collocation.parameter(here.point().tangent())) < 1e-6
          && Loop.of(line, face, here).error() < 100 * LoopWalk.ERROR) {
        break;
      }
    }
    Loop rough = Loop.of(line, face, here);
    if (rough.saddles().isEmpty() || here.period() < 1.5 * small.period()) {
      return Optional.empty();
    }
    return Optional.of(rough.sharpened(LoopWalk.ERROR)).filter(sharp -> !sharp.saddles().isEmpty());
  }

  private boolean isDrawn(Loop loop) {
    double[] own = LoopWalk.features(loop);
    return followed.stream()
        .filter(curve -> curve.members().equals(loop.face().members()))
        .map(Followed::features)
        .anyMatch(
            curve ->
                Vectors.any(
                    curve.size(),
                    i -> LoopWalk.liesBetween(own, curve.get(Math.max(0, i - 1)), curve.get(i))));
  }

  private void follow(Loop seed) {
    if (isDrawn(seed)) {
      return;
    }
    if (!(seed.error() < 10 * LoopWalk.ERROR)) {
      sketch.notes.add(
          "Near "
              + sketch.place(seed.point().values())
              + " the cycles come close to a loop that could not be followed; a diagram in one parameter may tell more.");
      return;
    }
    if (followed.size() == MOST_CURVES) {
      sketch.notes.add("Only the first " + MOST_CURVES + " curves of loops were followed.");
      return;
    }
    Bifurcation.Type type = seed.point().type();
    var points = new ArrayList<>(List.of(seed.point()));
    var features = new ArrayList<>(List.of(LoopWalk.features(seed)));
    followed.add(new Followed(seed.face().members(), features));
    Ending[] ends = {Ending.UNFINISHED, Ending.UNFINISHED};
    int slot = sketch.curves.size();
    Supplier<Diagram.Locus> curve =
        () -> new Diagram.Locus(type, List.copyOf(points), ends[0], ends[1]);
    sketch.curves.add(curve.get());
    Runnable show =
        () -> {
          sketch.curves.set(slot, curve.get());
          sketch.publish();
        };
    Consumer<Loop> keep =
        loop -> {
          points.add(loop.point());
          features.add(LoopWalk.features(loop));
          if (points.size() % 16 == 0) {
            show.run();
          }
        };
    Consumer<Bifurcation> finish = points::add;
    for (int side = 0; side < 2; side++) {
      Collections.reverse(points);
      Collections.reverse(features);
      ends[side] =
          ends[0] == Ending.CLOSED
              ? ends[0]
              : new LoopWalk(sketch, seed, 2 * side - 1).walk(keep, finish.andThen(reached::add));
      sketch.check(ends[side], "A curve of loops", points.getLast().values());
    }
    show.run();
  }
}
