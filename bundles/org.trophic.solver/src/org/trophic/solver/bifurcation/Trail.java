package org.trophic.solver.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.continuation.Follower;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.Validity;
import org.trophic.solver.Diagram.Ending;
import org.trophic.solver.Monitor;
import org.trophic.solver.stability.Face;

/**
 * A curve on one face, followed both ways from a seed until it leaves the range, the face or the
 * finite world.
 */
final class Trail<S> {
  private static final int MOST_STEPS = 3_000;
  private static final double STEP = 0.15;

  /** The length of the step round a corner. */
  private static final double CORNER = 1e-7;

  /** A population this many e-folds below its peak on the trail is leaving the face. */
  private static final double VANISHING = 21;

  /** Takes each new piece, adds its samples, and may end the trail. */
  interface Visitor<S> {
    Optional<Ending> visit(Segment segment, List<S> samples);
  }

  final Face face;
  final List<S> samples = new ArrayList<>();
  Ending start = Ending.UNFINISHED;
  Ending end = Ending.UNFINISHED;

  private final Curve curve;
  private final int parameters;
  private final UnaryOperator<double[]> values;
  private final List<Segment> segments = new ArrayList<>();

  /**
   * The unknowns start with the face's coordinates and end with the parameters, which a function
   * turns into all the model's.
   */
  Trail(Face face, Curve curve, int parameters, UnaryOperator<double[]> values) {
    this.values = values;
    this.face = face;
    this.curve = curve;
    this.parameters = parameters;
  }

  void follow(Curve.Point seed, S first, Visitor<S> visitor, Monitor monitor) {
    samples.add(first);
    start = walk(seed.reversed(), visitor, monitor);
    Collections.reverse(samples);
    end = start == Ending.CLOSED ? start : walk(seed, visitor, monitor);
  }

  boolean contains(Face other, double[] y) {
    return face.members().equals(other.members())
        && segments.stream().anyMatch(segment -> segment.contains(y));
  }

  private Ending walk(Curve.Point seed, Visitor<S> visitor, Monitor monitor) {
    var follower = new Follower(curve, seed, parameters, ParameterAxis.SIDE);
    double[] peaks = seed.y().clone();
    double longest = STEP;
    double drift = 1;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      if (monitor.isCancelled()) {
        return Ending.UNFINISHED;
      }
      Optional<Segment> next = follower.next(longest);
      OptionalInt met =
          next.isEmpty() && !follower.isAtBound()
              ? thresholdAhead(follower.point())
              : OptionalInt.empty();
      if (met.isPresent()) {
        next = roundCorner(follower.point(), met.getAsInt());
        if (next.isEmpty()) {
          return Ending.THRESHOLD;
        }
        follower = new Follower(curve, next.get().end(), parameters, ParameterAxis.SIDE);
      }
      if (next.isEmpty()) { // An asymptote may lie on the edge of the range.
        return longest > STEP && drift < 1e-5
            ? outward(segments.getLast().end(), peaks)
            : follower.isAtBound() ? Ending.RANGE : Ending.FAILED;
      }
      Segment segment = next.get();
      boolean closed = steps > 3 && segment.contains(seed.y());
      segments.add(segment);
      Optional<Ending> verdict;
      try {
        verdict =
            visitor.visit(closed ? new Segment(curve, segment.start(), seed) : segment, samples);
      } catch (Validity.Exceeded e) {
        face.equations()
            .doubt("A branch ends where its roots cannot be found: " + e.getMessage() + ".");
        return Ending.FAILED;
      } catch (ArithmeticException e) {
        return Ending.FAILED;
      }
      double[] y = segment.end().y();
      double gone = 0;
      for (int i = 0; i < face.dimension(); i++) {
        peaks[i] = Math.max(peaks[i], y[i]);
        double fall = face.isLogarithmic(i) ? peaks[i] - y[i] : 0;
        gone = Math.max(gone, Math.max(fall, Math.abs(y[i] - seed.y()[i])));
      }
      drift =
          Vectors.largest(
              Arrays.copyOfRange(segment.end().tangent(), y.length - parameters, y.length));
      if (verdict.isPresent() || closed || gone > VANISHING && drift < 1e-6 || gone > 600) {
        return verdict.orElse(closed ? Ending.CLOSED : outward(segment.end(), peaks));
      }
      // Far out along an asymptote nothing happens, and steps may be long.
      longest =
          gone > 2 ? Math.min(2, STEP / Math.max(1e-9, Math.max(drift, Math.exp(2 - gone)))) : STEP;
    }
    return Ending.TOO_LONG;
  }

  private double[] thresholds(double[] y) {
    return face.thresholds(y, Vectors.pick(y, face.delayedComponents()), values.apply(y));
  }

  /** The threshold that lies just beyond a point, if one does. */
  private OptionalInt thresholdAhead(Curve.Point point) {
    double[] behind = thresholds(Vectors.plus(point.y(), -CORNER, point.tangent()));
    double[] ahead = thresholds(Vectors.plus(point.y(), CORNER, point.tangent()));
    return IntStream.range(0, ahead.length).filter(k -> behind[k] * ahead[k] < 0).findFirst();
  }

  /** The step to where the curve goes on beyond a kink. Beyond a jump it does not. */
  private Optional<Segment> roundCorner(Curve.Point point, int threshold) {
    double[] y = point.y();
    double[] normal =
        Vectors.of(
            y.length, i -> Vectors.centralDifference(this::thresholds, y, i, CORNER)[threshold]);
    double[] across =
        Vectors.times(
            Math.signum(Vectors.dot(normal, point.tangent())) / Vectors.length(normal), normal);
    return curve
        .correct(Vectors.plus(y, CORNER, across), across, 12)
        .filter(beyond -> Vectors.distance(beyond.y(), y) < 1e3 * CORNER)
        .map(beyond -> new Segment(curve, point, beyond));
  }

  private Ending outward(Curve.Point point, double[] peaks) {
    IntPredicate fades =
        i -> face.isLogarithmic(i) && peaks[i] - point.y()[i] > 2 && point.tangent()[i] < -0.01;
    return Vectors.any(face.dimension(), fades) ? Ending.EXTINCTION : Ending.UNBOUNDED;
  }
}
