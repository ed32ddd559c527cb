package org.trophic.numerics.continuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds where growth rates change sign along a curve. The k-th largest rate is a continuous
 * function even where roots meet, and it vanishes only when a root is truly on the imaginary axis,
 * so a neutral saddle is never taken for a Hopf point.
 */
public final class Crossings {
  private static final int DEEPEST = 22;

  /** A point with its growth rates, largest first; those within the noise of zero count as zero. */
  public record Rated(Curve.Point point, double[] rates, double noise) {
    public boolean isStable() {
      return rates.length == 0 || rates[0] < -noise;
    }

    public int unstable() {
      int count = 0;
      while (count < rates.length && rates[count] > noise) {
        count++;
      }
      return count;
    }

    double rate(int rank) {
      return rank < rates.length ? rates[rank] : Double.NaN;
    }
  }

  /** A point at which the rate of the given rank is zero, and the piece that holds it. */
  public record Crossing(Curve.Point point, int rank, Segment segment) {}

  private Crossings() {}

  /**
   * Points after the first, up to the last, so close that no rate near zero bends enough between
   * them to cross and come back unseen.
   */
  public static List<Rated> refine(
      Curve curve, Rated first, Rated last, Function<Curve.Point, Rated> rating) {
    var points = new ArrayList<Rated>();
    divide(curve, first, last, rating, 0, points);
    return points;
  }

  private static void divide(
      Curve curve,
      Rated from,
      Rated to,
      Function<Curve.Point, Rated> rating,
      int depth,
      List<Rated> points) {
    Optional<Rated> middle = new Segment(curve, from.point(), to.point()).at(0.5).map(rating);
    // Rounding noise in a rate that stays at zero would be refined without end.
    if (middle.isPresent()
        && depth < DEEPEST
        && points.size() < 8 * DEEPEST
        && bends(from, middle.get(), to)) {
      divide(curve, from, middle.get(), rating, depth + 1, points);
      divide(curve, middle.get(), to, rating, depth + 1, points);
    } else {
      middle.ifPresent(points::add);
      points.add(to);
    }
  }

  private static boolean bends(Rated first, Rated middle, Rated last) {
    if (Math.min(first.rates().length, last.rates().length)
        < Math.max(first.unstable(), last.unstable())) {
      return true;
    }
    for (int rank = Math.max(0, first.unstable() - 3); rank < first.unstable() + 4; rank++) {
      double a = first.rate(rank);
      double b = last.rate(rank);
      double room = a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : Math.abs(a - b) / 4;
      if (Math.abs(middle.rate(rank) - (a + b) / 2) > 0.4 * room + middle.noise()) {
        return true;
      }
    }
    return false;
  }

  /** The crossings between two neighbouring points, in order; a complex pair gives one. */
  public static List<Crossing> between(
      Curve curve, Rated first, Rated last, Function<Curve.Point, Rated> rating, double accuracy) {
    var segment = new Segment(curve, first.point(), last.point());
    Function<Curve.Point, Rated> known =
        point ->
            point == first.point() ? first : point == last.point() ? last : rating.apply(point);
    var found = new ArrayList<Crossing>();
    for (int k = Math.min(first.unstable(), last.unstable());
        k < Math.max(first.unstable(), last.unstable());
        k++) {
      int rank = k;
      double span = Math.abs(first.rate(rank) - last.rate(rank));
      if (rank > 0
          && first.rate(rank) == first.rate(rank - 1)
          && last.rate(rank) == last.rate(rank - 1)) {
        continue;
      }
      // A jump across zero, as at a pole or a switch, is no crossing.
      segment
          .zeroOf(point -> known.apply(point).rate(rank), accuracy)
          .or(() -> Optional.of(first.rate(rank) < last.rate(rank) ? first.point() : last.point()))
          .filter(point -> Math.abs(rating.apply(point).rate(rank)) <= 1e-3 * span + first.noise())
          .ifPresent(point -> found.add(new Crossing(point, rank, segment)));
    }
    found.sort(
        Comparator.comparingDouble(crossing -> curve.dot(crossing.point().y(), segment.chord())));
    return found;
  }
}
