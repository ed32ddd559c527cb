package org.trophic.solver.bifurcation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.continuation.Follower;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Diagram;
import org.trophic.solver.forced.ForcedCycleFinder;
import org.trophic.solver.forced.Profile;
import org.trophic.solver.forced.Shooting;
import org.trophic.solver.forced.Verdict;

/** Goes one way along a curve of forced cycles, in one parameter or two, and sees where it ends. */
final class ForcedWalk {
  /** A population whose peak has fallen to this share of its greatest has left the cycle. */
  private static final double GONE = 1e-4;

  /** A cycle whose halves are this near is at its period doubling. */
  static final double HALVES = 0.02;

  /** One run round a cycle cannot hold a larger multiplier. */
  private static final double WILD = 1e4;

  private static final double STRIDE = 0.1;
  private static final int MOST_STEPS = 1_500;

  /** So many take it round a hairpin, as a fold is in a narrow range. */
  private static final int MOST_TINY_STEPS = 40;

  /** A cycle on the way. */
  record Stop(
      Curve.Point point, double[] least, double[] greatest, double period, Verdict verdict) {
    static Stop of(Shooting cycles, Curve.Point point) {
      var profile = new Profile(cycles, point.y());
      return new Stop(
          point,
          profile.least,
          profile.greatest,
          cycles.period(point.y()),
          cycles.judge(point.y()));
    }
  }

  /** Takes each piece, and may end the walk. */
  interface Visitor {
    Optional<Diagram.Ending> visit(Segment segment, Stop from, Stop to);
  }

  private final ForcedDiagram diagram;
  private final Shooting cycles;
  private final Curve curve;
  private final Sketch sketch;
  private final Stop first;
  private final double[] peaks;

  /** Where the latest walk ended. */
  Stop last;

  ForcedWalk(ForcedDiagram diagram, Shooting cycles, Curve curve, Stop first, Sketch sketch) {
    this.diagram = diagram;
    this.cycles = cycles;
    this.curve = curve;
    this.sketch = sketch;
    this.first = first;
    last = first;
    peaks = first.greatest.clone();
  }

  /** A cycle's unknowns at the start of each of its rounds. */
  static List<double[]> phases(Shooting cycles, double[] y) {
    return Stream.iterate(y, each -> cycles.shifted(each, 1)).limit(cycles.count).toList();
  }

  /** Whether a point lies as near to a piece as its bend allows. */
  static boolean passes(Segment segment, double[] y) {
    Curve curve = segment.curve();
    double[] chord = segment.chord();
    double[] offset = Vectors.minus(y, segment.start().y());
    double share = Math.clamp(curve.dot(offset, chord) / curve.dot(chord, chord), 0, 1);
    return curve.length(Vectors.plus(offset, -share, chord))
        < 0.2 * share * (1 - share) * curve.length(chord) + 1e-4;
  }

  /** Goes on from where the latest walk failed, on a more accurate form of the curve. */
  Diagram.Ending resume(Curve better, Visitor visitor) {
    return better
        .correct(last.point.y(), last.point.tangent(), 12)
        .map(
            point ->
                new ForcedWalk(diagram, cycles, better, Stop.of(cycles, point), sketch)
                    .go(true, visitor))
        .orElse(Diagram.Ending.FAILED);
  }

  Diagram.Ending go(boolean forwards, Visitor visitor) {
    Curve.Point start = forwards ? first.point : first.point.reversed();
    last = new Stop(start, first.least, first.greatest, first.period, first.verdict);
    int free = start.y().length - cycles.dimension();
    var follower = new Follower(curve, start, free, ParameterAxis.SIDE);
    List<double[]> phases = phases(cycles, start.y());
    for (int step = 0, tiny = 0; step < MOST_STEPS; step++) {
      double[] odd = oddPart(last.point.y());
      double halves = cycles.count % 2 == 0 ? curve.length(odd) : Double.POSITIVE_INFINITY;
      if (halves < 1.5 * HALVES && curve.dot(odd, last.point.tangent()) < 0) {
        return Diagram.Ending.PERIOD_DOUBLING;
      }
      double pace = Vectors.length(cycles.positions(last.point.tangent()));
      Optional<Segment> next =
          sketch.monitor.isCancelled()
              ? Optional.empty()
              : follower.next(Math.min(STRIDE / Math.max(0.2, pace), 0.3 * halves));
      if (next.isEmpty()) {
        return sketch.monitor.isCancelled()
            ? Diagram.Ending.UNFINISHED
            : follower.isAtBound() || isAtEdge() ? Diagram.Ending.RANGE : Diagram.Ending.FAILED;
      }
      Segment segment = next.get();
      Stop from = last;
      last = Stop.of(cycles, segment.end());
      Arrays.setAll(peaks, i -> Math.max(peaks[i], last.greatest[i]));
      Optional<Diagram.Ending> ending = visit(visitor, segment, from, last).or(this::limit);
      if (ending.isPresent()) {
        return ending.get();
      }
      if (step > 3 && phases.stream().anyMatch(phase -> passes(segment, phase))) {
        return Diagram.Ending.CLOSED;
      }
      if (step % 8 == 7
          && cycles.round(last.point.y()).roughness(cycles.point(last.point.y()))
              > ForcedCycleFinder.ROUGH) {
        return Diagram.Ending.TOO_LONG;
      }
      if (curve.length(segment.chord()) < 1e-5 && ++tiny > MOST_TINY_STEPS) {
        return isAtEdge() ? Diagram.Ending.RANGE : Diagram.Ending.FAILED;
      }
    }
    return Diagram.Ending.TOO_LONG;
  }

  /**
   * Round a sharp fold a large multiplier can fall through both 1 and -1 within a step, and leave
   * no trace in its size. Such a piece of a branch is cut between the two.
   */
  private Optional<Diagram.Ending> visit(Visitor visitor, Segment segment, Stop from, Stop to) {
    IntPredicate crosses =
        side ->
            Verdict.determinant(from.verdict.within(), side)
                    * Verdict.determinant(to.verdict.within(), side)
                < 0;
    ToDoubleFunction<Curve.Point> between =
        point -> {
          List<Complex> multipliers = cycles.multipliers(point.y());
          return Verdict.determinant(multipliers, 1) - Verdict.determinant(multipliers, -1);
        };
    Optional<Stop> cut =
        curve == cycles && crosses.test(1) && crosses.test(-1)
            ? segment.zeroOf(between, 1e-4).map(point -> Stop.of(cycles, point))
            : Optional.empty();
    if (cut.isEmpty()) {
      return visitor.visit(segment, from, to);
    }
    Stop middle = cut.get();
    return visitor
        .visit(new Segment(curve, from.point, middle.point), from, middle)
        .or(() -> visitor.visit(new Segment(curve, middle.point, to.point), middle, to));
  }

  /** At an edge a model is apt to be degenerate, as where the forcing vanishes. */
  private boolean isAtEdge() {
    return Arrays.stream(cycles.positions(last.point.y()))
        .anyMatch(position -> ParameterAxis.depth(position) < 2e-3);
  }

  private double[] oddPart(double[] y) {
    return Vectors.minus(y, cycles.shifted(y, cycles.count % 2 == 0 ? cycles.count / 2 : 0));
  }

  private Optional<Diagram.Ending> limit() {
    if (Vectors.any(peaks.length, i -> isFading(i, GONE))) {
      return Optional.of(isAtEdge() ? Diagram.Ending.RANGE : Diagram.Ending.EXTINCTION);
    }
    if (Vectors.any(
        peaks.length,
        i ->
            Math.abs(last.least[i]) + Math.abs(last.greatest[i])
                > 1e6 * (diagram.scales[i] + Math.abs(first.greatest[i])))) {
      return Optional.of(Diagram.Ending.UNBOUNDED);
    }
    if (!(last.verdict.growthWithin() < Math.log(WILD))
        || Vectors.any(peaks.length, i -> last.least[i] > 0 && last.least[i] < 1e-200)) {
      sketch.notes.add(
          "A cycle was not followed once a multiplier passed 10,000, or a population fell below 1e-200.");
      return Optional.of(Diagram.Ending.UNFINISHED);
    }
    return Optional.empty();
  }

  /** Whether a population's peak on the last cycle is below a share of its greatest. */
  boolean isFading(int state, double share) {
    return diagram.core.model.definition().states().get(state).isPopulation()
        && last.greatest[state] < share * peaks[state];
  }
}
