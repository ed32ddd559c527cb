package org.trophic.solver.bifurcation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;
import org.trophic.solver.forced.Critical;
import org.trophic.solver.forced.Shooting;
import org.trophic.solver.forced.Verdict;

/** Follows the bifurcations of forced cycles in two parameters. */
final class ForcedLoci {
  /** A piece of a curve of folds at which a stable cycle is born. */
  record Birth(Shooting cycles, Segment piece) {}

  final Deque<Birth> births = new ArrayDeque<>();
  private final ForcedDiagram diagram;
  private final Sketch sketch;
  private final Map<List<Object>, List<Segment>> known = new HashMap<>();

  ForcedLoci(ForcedDiagram diagram, Sketch sketch) {
    this.diagram = diagram;
    this.sketch = sketch;
  }

  /** From a point on a line along one axis, whose position is placed in the plane. */
  void follow(ForcedBranches.Special special, UnaryOperator<double[]> placed, int varied) {
    Bifurcation.Type type = special.type();
    if (type == Bifurcation.Type.CYCLE_BRANCH && special.invader().length == 0
        || sketch.monitor.isCancelled()) {
      return;
    }
    Shooting cycles = special.cycles().with(diagram::round);
    double[] own = special.stop().point().y();
    double[] y =
        Vectors.append(Arrays.copyOf(own, cycles.dimension()), placed.apply(cycles.positions(own)));
    List<Segment> pieces =
        known.computeIfAbsent(
            List.of(type, cycles.kind(), Arrays.stream(special.invader()).boxed().toList()),
            key -> new ArrayList<>());
    if (ForcedWalk.phases(cycles, y).stream()
        .anyMatch(phase -> pieces.stream().anyMatch(piece -> ForcedWalk.passes(piece, phase)))) {
      return;
    }
    var curve = new Critical(cycles, at -> test(special, cycles, at));
    Optional<Curve.Point> start =
        curve.correct(y, Vectors.unit(y.length, y.length - 1 - varied), 12);
    if (start.isEmpty()) {
      sketch.check(Diagram.Ending.FAILED, "A curve of cycles", values(y));
      return;
    }
    var first = ForcedWalk.Stop.of(cycles, start.get());

    var points = new ArrayList<>(List.of(point(type, first)));
    Function<Boolean, Diagram.Ending> go =
        forwards -> {
          List<Bifurcation> list = forwards ? points : points.reversed();
          ForcedWalk.Visitor visitor =
              (segment, from, to) -> {
                pieces.add(segment);
                if (type == Bifurcation.Type.CYCLE_FOLD && to.verdict().growth() < 1e-3) {
                  births.add(new Birth(cycles, segment));
                }
                if (type == Bifurcation.Type.TORUS && discriminant(to.verdict().within()) > 0) {
                  return Optional.of(resonance(cycles, segment, list));
                }
                list.add(point(type, to));
                return Optional.empty();
              };
          var walk = new ForcedWalk(diagram, cycles, curve, first, sketch);
          Diagram.Ending ending = walk.go(forwards, visitor);
          if (ending == Diagram.Ending.FAILED) {
            ending = walk.resume(curve.sharper(), visitor);
          }
          sketch.check(ending, "A curve of cycles", list.getLast().values());
          return ending;
        };
    Diagram.Ending end = go.apply(true);
    Diagram.Ending begin = end == Diagram.Ending.CLOSED ? end : go.apply(false);
    sketch.curves.add(new Diagram.Locus(type, List.copyOf(points), begin, end));
    sketch.publish();
  }

  private static double test(ForcedBranches.Special special, Shooting cycles, double[] y) {
    return switch (special.type()) {
      case PERIOD_DOUBLING -> Verdict.determinant(cycles.multipliers(y), -1);
      case CYCLE_FOLD -> Verdict.determinant(cycles.multipliers(y), 1);
      case TORUS -> excess(pair(cycles.multipliers(y)));
      default -> ForcedBranches.growth(cycles.invaders(y), special.invader()[0]);
    };
  }

  /** The two multipliers, conjugate or real, whose product is nearest to 1. */
  private static List<Complex> pair(List<Complex> all) {
    return IntStream.range(1, all.size())
        .mapToObj(k -> all.subList(k - 1, k + 1))
        .filter(two -> two.get(0).getImaginary() == -two.get(1).getImaginary())
        .min(Comparator.comparingDouble(two -> Math.abs(excess(two))))
        .orElse(List.of(Complex.NaN, Complex.NaN));
  }

  private static double excess(List<Complex> pair) {
    return pair.get(0).multiply(pair.get(1)).getReal() - 1;
  }

  /** Negative while that pair is complex. */
  private static double discriminant(List<Complex> all) {
    List<Complex> pair = pair(all);
    return pair.get(0).subtract(pair.get(1)).square().getReal();
  }

  /** A torus curve ends where its multipliers meet, at -1 or at 1. */
  private Diagram.Ending resonance(Shooting cycles, Segment segment, List<Bifurcation> points) {
    var stop =
        ForcedWalk.Stop.of(
            cycles,
            segment
                .zeroOf(point -> discriminant(cycles.multipliers(point.y())), 1e-5)
                .orElse(segment.start()));
    points.add(point(Bifurcation.Type.TORUS, stop));
    if (pair(stop.verdict().within()).getFirst().getReal() < 0) {
      return Diagram.Ending.PERIOD_DOUBLING;
    }
    sketch.add(point(Bifurcation.Type.BOGDANOV_TAKENS, stop));
    return Diagram.Ending.BOGDANOV_TAKENS;
  }

  private List<Double> values(double[] y) {
    return List.of(
        diagram.axes.get(0).value(y[y.length - 2]), diagram.axes.get(1).value(y[y.length - 1]));
  }

  private Bifurcation point(Bifurcation.Type type, ForcedWalk.Stop stop) {
    return diagram.point(type, values(stop.point().y()), stop);
  }
}
