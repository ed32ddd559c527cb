package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.trophic.numerics.space.Polygon.Box;

/**
 * Integrates several functions over a polygon, by adaptive Simpson's rule along lines and again
 * across them. A piece is also split where bounds on a function allow much more than its samples
 * show, so a feature is found however narrow it is. Values that are not finite are passed on, and
 * do not steer.
 */
public final class Cubature {
  /** Interval arithmetic may overstate a range by this factor without hiding anything. */
  private static final double OVERSTATED = 4;

  /** The error of a piece in which a function may vary and no sample shows it. */
  private static final double UNSEEN = 1e100;

  /** A step on a line is cheap to locate, so it is held to a tolerance so much tighter. */
  private static final double SHARP = 1e4;

  /** Ripples on a background are held to a tolerance so much looser, as a share of that. */
  private static final double BACKGROUND = 100;

  /** A function hardly varies if it does so by less than this share of its size and whole range. */
  private static final double GENTLE = 0.03;

  private static final double[] SIMPSON = {1.0 / 6, 4.0 / 6, 1.0 / 6};

  /** About what the splitting of a piece of a line costs, for all lines of a first estimate. */
  private static final int CALLS_PER_SPLIT = 24;

  /** Where a jump just touches a slanted side, no number of boxes shows that it stays outside. */
  private static final int MOST_PIECES = 4_000;

  /** Functions of the plane. */
  public interface Integrand {
    double[] at(double x, double y);

    /** For each function, at least its greatest value in a box less its least. */
    double[] ranges(Box box);

    /** The same for one function, over all that is being integrated. */
    double range(int function);
  }

  /** The functions' values at a point that stands for an area. */
  public record Sample(double x, double y, double weight, double[] values) {}

  /**
   * Samples whose weighted sum is the integral, and about its relative error; 0 if that met the
   * tolerance.
   */
  public record Rule(List<Sample> samples, double doubt) {}

  private record Piece(
      List<Sample> samples, Summary summary, double[] errors, Supplier<List<Piece>> halves) {}

  private record Worst(int piece, double excess) {}

  private final Integrand integrand;

  /** The functions that are not known to be constant. */
  private final int[] varying;

  private final double tolerance;
  private final int allowance;
  private int calls;
  private double doubt;

  private Cubature(Integrand integrand, int[] varying, double tolerance, int allowance) {
    this.varying = varying;
    this.tolerance = tolerance;
    this.integrand = integrand;
    this.allowance = allowance;
  }

  /**
   * The rule for a polygon.
   *
   * @param tolerance the error allowed, as a share of the integral of a function less its least
   *     value
   * @param allowance about how many calls of the integrand it may take
   */
  public static Rule rule(Polygon polygon, Integrand integrand, double tolerance, int allowance) {
    Box box = inside(polygon.bounds());
    double[] ranges = integrand.ranges(box);
    int[] varying = new int[ranges.length];
    int count = 0;
    for (int i = 0; i < ranges.length; i++) {
      varying[count] = i;
      count += ranges[i] > 0 ? 1 : 0;
    }
    varying = Arrays.copyOf(varying, count);
    if (varying.length == 0) {
      double[] values = integrand.at(box.x(), box.y());
      return new Rule(List.of(new Sample(box.x(), box.y(), polygon.area(), values)), 0);
    }
    var cubature = new Cubature(integrand, varying, tolerance, allowance);
    List<Sample> samples =
        cubature
            .gentle(polygon, box, ranges)
            .orElseGet(() -> cubature.refined(cubature.slabs(polygon), false));
    return new Rule(samples, cubature.doubt);
  }

  /** A rectangle's centre and corners, which are exact for cubics, if the functions hardly vary. */
  private Optional<List<Sample>> gentle(Polygon polygon, Box box, double[] ranges) {
    double area = polygon.area();
    if (area < 0.999 * (box.right() - box.left()) * (box.top() - box.bottom())
        || !isAll(i -> ranges[i] < GENTLE * integrand.range(i))) {
      return Optional.empty();
    }
    List<Sample> samples =
        List.of(
            sample(box.x(), box.y(), 2 * area / 3),
            sample(box.left(), box.bottom(), area / 12),
            sample(box.right(), box.bottom(), area / 12),
            sample(box.left(), box.top(), area / 12),
            sample(box.right(), box.top(), area / 12));
    Summary seen = Summary.of(samples);
    IntPredicate isGentle =
        i -> ranges[i] < GENTLE * Math.abs(seen.lows()[i]) && !hides(ranges[i], seen, i);
    return isAll(isGentle) ? Optional.of(samples) : Optional.empty();
  }

  /**
   * Whether all functions that vary meet a condition. A stream would cost more than a cell's
   * samples.
   */
  private boolean isAll(IntPredicate condition) {
    boolean all = true;
    for (int function : varying) {
      all &= condition.test(function);
    }
    return all;
  }

  private Sample sample(double x, double y, double weight) {
    calls++;
    return new Sample(x, y, weight, integrand.at(x, y));
  }

  /** A jump on the very edge of a piece belongs to neither side. */
  private static Box inside(Box box) {
    double across = margin(box.left(), box.right());
    double up = margin(box.bottom(), box.top());
    return new Box(box.left() + across, box.right() - across, box.bottom() + up, box.top() - up);
  }

  private static double margin(double low, double high) {
    return Math.min((high - low) / 2, 2 * Math.ulp(Math.max(Math.abs(low), Math.abs(high))));
  }

  /** Splits the worst piece until the errors are small, or the allowance is spent. */
  private List<Sample> refined(List<Piece> first, boolean isLine) {
    var pieces = new ArrayList<>(first);
    int splits = 0;
    for (Worst worst = worst(pieces); worst.excess > 1; worst = worst(pieces)) {
      if (isLine
          ? ++splits > allowance / CALLS_PER_SPLIT || splits > 400
          : calls > allowance || pieces.size() > MOST_PIECES) {
        doubt = Math.max(doubt, worst.excess * tolerance / (isLine ? SHARP : 1));
        break;
      }
      Piece piece = pieces.remove(worst.piece);
      List<Piece> halves = piece.halves.get();
      pieces.addAll(halves);
      if (halves.isEmpty()) {
        pieces.add(
            new Piece(piece.samples, piece.summary, new double[piece.errors.length], List::of));
      }
    }
    var samples = new ArrayList<Sample>();
    pieces.forEach(piece -> samples.addAll(piece.samples));
    return samples;
  }

  /** The piece that adds most to the error that is furthest over the tolerance. */
  private Worst worst(List<Piece> pieces) {
    var worst = new Worst(0, 0);
    for (int i : varying) {
      int largest = 0;
      double error = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < pieces.size(); k++) {
        error += pieces.get(k).errors[i];
        largest = pieces.get(k).errors[i] > pieces.get(largest).errors[i] ? k : largest;
        least = Math.min(least, pieces.get(k).summary.lows()[i]);
      }
      double background = BACKGROUND * Math.min(integrand.range(i), Math.abs(least));
      double allowed = Double.MIN_NORMAL;
      for (Piece piece : pieces) {
        allowed +=
            piece.summary.weight()
                * (tolerance * (Math.abs(piece.summary.means()[i] - least) + background)
                    + 8 * Math.ulp(least));
      }
      worst = error / allowed > worst.excess ? new Worst(largest, error / allowed) : worst;
    }
    return worst;
  }

  /** A polygon's pieces between the heights of its corners, whose sides are straight. */
  private List<Piece> slabs(Polygon polygon) {
    double[] heights = polygon.y().clone();
    Arrays.sort(heights);
    var slabs = new ArrayList<Piece>();
    // What lies between corners that only rounding parts is left out: its chords are of any length.
    for (int i = 1; i < heights.length; i++) {
      if (heights[i] - heights[i - 1] > 1e-9 * (heights[heights.length - 1] - heights[0])) {
        slabs.add(slab(polygon.clipped(0, heights[i - 1], 0, -1).clipped(0, heights[i], 0, 1)));
      }
    }
    return slabs;
  }

  private Piece slab(Polygon slab) {
    Box whole = slab.bounds();
    Box box = inside(whole);
    double[] heights = {box.bottom(), box.y(), box.top()};
    var lines = new ArrayList<List<Sample>>();
    for (int k = 0; k < 3; k++) {
      double thickness = SIMPSON[k] * (whole.top() - whole.bottom());
      lines.add(refined(List.of(segment(slab.chord(heights[k]), thickness)), true));
    }
    return piece(lines, box, () -> halves(slab, box, lines));
  }

  /**
   * The lines have seen to all that happens along them, so a slab is cut between them; but it is
   * cut the other way where that does more to narrow bounds that they do not explain.
   */
  private List<Piece> halves(Polygon slab, Box box, List<List<Sample>> lines) {
    double x = box.x();
    double y = box.y();
    Summary seen = Summary.of(lines.stream().flatMap(List::stream).toList());
    List<Polygon> stacked = List.of(slab.clipped(x, y, 0, 1), slab.clipped(x, y, 0, -1));
    List<Polygon> abreast = List.of(slab.clipped(x, y, 1, 0), slab.clipped(x, y, -1, 0));
    boolean isWide = box.right() - box.left() > box.top() - box.bottom();
    boolean isCutAbreast =
        hiding(List.of(slab), seen) > 0
            && hiding(abreast, seen) < hiding(stacked, seen) + (isWide ? 1 : 0);
    return (isCutAbreast ? box.left() < box.right() : box.bottom() < box.top())
        ? (isCutAbreast ? abreast : stacked).stream().flatMap(half -> slabs(half).stream()).toList()
        : List.of();
  }

  /** In how many of the polygons a function may do much more than has been seen. */
  private long hiding(List<Polygon> polygons, Summary seen) {
    calls += polygons.size();
    return polygons.stream()
        .map(polygon -> integrand.ranges(inside(polygon.bounds())))
        .filter(ranges -> !isAll(i -> !hides(ranges[i], seen, i)))
        .count();
  }

  private static boolean hides(double range, Summary seen, int function) {
    return range > OVERSTATED * seen.range(function) + 64 * Math.ulp(seen.lows()[function]);
  }

  /** What interval arithmetic overstates halves with the box. A narrow feature does not. */
  private boolean persists(Box box, double range, int function) {
    double[] xs = {box.left(), box.x(), box.right()};
    double[] ys = {box.bottom(), box.y(), box.top()};
    for (int part = 0; part < (box.bottom() < box.top() ? 4 : 2); part++) {
      calls++;
      Box quarter = new Box(xs[part % 2], xs[part % 2 + 1], ys[part / 2], ys[part / 2 + 1]);
      if (integrand.ranges(quarter)[function] >= 0.75 * range) {
        return true;
      }
    }
    return false;
  }

  private Piece segment(Box line, double thickness) {
    Box box = inside(line);
    double[] places = {box.left(), box.x(), box.right()};
    var points = new ArrayList<List<Sample>>();
    for (int k = 0; k < 3; k++) {
      double weight = SIMPSON[k] * (line.right() - line.left()) * thickness;
      points.add(List.of(sample(places[k], box.top(), weight)));
    }
    return piece(
        points, box, () -> box.left() < box.right() ? halves(line, box, thickness) : List.of());
  }

  private List<Piece> halves(Box line, Box box, double thickness) {
    return List.of(
        segment(new Box(line.left(), box.x(), box.top(), box.top()), thickness),
        segment(new Box(box.x(), line.right(), box.top(), box.top()), thickness));
  }

  /**
   * Joins the three points or lines of Simpson's rule. Their second difference bounds the error at
   * a jump; over their range, it is the small quantity whose square a smooth function gains.
   */
  private Piece piece(List<List<Sample>> thirds, Box box, Supplier<List<Piece>> halves) {
    var samples = new ArrayList<Sample>();
    thirds.forEach(samples::addAll);
    Summary seen = Summary.of(samples);
    double[] first = Summary.of(thirds.get(0)).means();
    double[] second = Summary.of(thirds.get(1)).means();
    double[] third = Summary.of(thirds.get(2)).means();
    double[] ranges = integrand.ranges(box);
    calls++;
    double[] errors = new double[ranges.length];
    for (int i : varying) {
      double bend = Math.abs(first[i] - 2 * second[i] + third[i]);
      double range =
          Math.max(Math.max(first[i], second[i]), third[i])
              - Math.min(Math.min(first[i], second[i]), third[i]);
      double error = bend > 0 ? bend * (bend / range) * (bend / range) / 6 : 0;
      error *= bend == range && samples.size() == 3 ? SHARP : 1;
      if (hides(ranges[i], seen, i) && persists(box, ranges[i], i)) {
        error += seen.range(i) == 0 ? UNSEEN : Math.min(UNSEEN, ranges[i]);
      }
      errors[i] = Double.isFinite(seen.means()[i]) ? seen.weight() * error : 0;
    }
    return new Piece(samples, seen, errors, halves);
  }
}
