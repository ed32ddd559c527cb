package org.trophic.numerics.spectrum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.ComplexSparseLu.Parts;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * The rightmost roots of a large sparse system with delays. Gershgorin's discs bound them, and the
 * argument principle counts those in a box. The rightmost box that has any is halved until inverse
 * iteration finds them all. So a root is listed only when none is left to its right.
 *
 * <p>The determinant of a thousand rows turns too fast to be followed along a side. Its pivots turn
 * slowly, and their turns add up to its own. The counts of two halves must add up to that of their
 * box, or the search stops.
 */
final class CountedRoots {
  /** The most multiplications, which is about a minute's work. */
  private static final double BUDGET = 3e10;

  /** Roots that differ by less than this share of the fastest rate are one that is repeated. */
  private static final double SAME = 1e-10;

  /** A box with so many roots. That of a root which has been found is a point. */
  private record Box(double left, double right, double bottom, double top, int count) {
    static Box of(Complex root, int count) {
      return new Box(
          root.getReal(), root.getReal(), root.getImaginary(), root.getImaginary(), count);
    }

    Complex centre() {
      return new Complex((left + right) / 2, (bottom + top) / 2);
    }

    double size() {
      return Math.max(right - left, top - bottom);
    }

    boolean holds(Complex z) {
      return z.getReal() >= left
          && z.getReal() <= right
          && z.getImaginary() >= bottom
          && z.getImaginary() <= top;
    }
  }

  private record Side(Complex from, Complex to) {}

  private final SparseSystem system;
  private final Characteristic matrix;
  private final double longest;
  private final double fastest;
  private final Map<Side, Integer> turns = new HashMap<>();
  private final Queue<Box> boxes =
      new PriorityQueue<>(Comparator.comparingDouble(box -> -box.right));

  /** All roots to the right of this line are listed or in a box. */
  private double edge;

  private CountedRoots(SparseSystem system) {
    this.system = system;
    matrix = new Characteristic(system);
    longest = Vectors.largest(system.lags());
    double[] radii = system.radii(1);
    fastest =
        Vectors.largest(
            Vectors.of(radii.length, i -> radii[i] + Math.abs(system.present().get(i, i))));
    // No round numbers, so that no root is on a side.
    edge = 1.0731 * fastest;
  }

  /**
   * All unstable roots and about {@code count} more, of a balanced system. If the work runs out
   * they are fewer, or there is no result.
   */
  static Optional<Spectrum> of(SparseSystem system, int count) {
    var search = new CountedRoots(system);
    var roots = new ArrayList<Complex>();
    boolean complete = true;
    try {
      search.list(roots, count);
    } catch (ArithmeticException stopped) {
      complete = !roots.isEmpty() && roots.getLast().getReal() < -SAME * search.fastest;
    }
    roots.sort(Eigenvalues.RIGHTMOST_FIRST);
    return roots.isEmpty()
        ? Optional.empty()
        : Optional.of(new Spectrum(roots, Spectrum.noise(search.fastest), complete));
  }

  private void list(List<Complex> roots, int count) {
    for (int stable = 0; stable < count && (!boxes.isEmpty() || widen(roots.isEmpty())); ) {
      Box box = boxes.poll();
      if (box != null && box.size() > 0) {
        resolve(box);
      } else if (box != null) {
        Complex root = box.centre();
        List<Complex> both =
            Math.abs(root.getImaginary()) <= SAME * fastest
                ? List.of(new Complex(root.getReal()))
                : root.getImaginary() > 0 ? List.of(root, root.conjugate()) : List.of();
        Collections.nCopies(box.count, both).forEach(roots::addAll);
        stable += root.getReal() < 0 ? box.count * both.size() : 0;
      }
    }
  }

  /**
   * Adds the next strip to the left, unless that is so far out that it has only the roots of the
   * delay itself.
   */
  private boolean widen(boolean needed) {
    double left = edge > 0 ? -0.4817 * Math.min(1 / longest, fastest) : 2 * edge;
    if (-left * longest > (needed ? 30 : 4)) {
      return false;
    }
    double height = 1.0419 * Vectors.largest(system.radii(Math.exp(-left * longest)));
    if (height * longest * 10 * matrix.operations() > BUDGET) {
      throw new ArithmeticException();
    }
    // It reaches below the real axis, to keep its side away from the real roots.
    add(left, edge, -0.0937 * height, height);
    edge = left;
    return true;
  }

  private void resolve(Box box) {
    Complex centre = box.centre();
    Optional<Complex> root =
        matrix
            .rootNear(
                centre, box::holds, Math.min(1e-7 * fastest, 1e-3 * box.size()), 1e-13 * fastest)
            .filter(z -> box.count == 1 || matrix.multiplicity(z, SAME * fastest) == box.count);
    if (root.isPresent() || box.size() < SAME * fastest) {
      boxes.add(Box.of(root.orElse(centre), box.count));
      return;
    }
    int count =
        box.right - box.left > box.top - box.bottom
            ? add(box.left, centre.getReal(), box.bottom, box.top)
                + add(centre.getReal(), box.right, box.bottom, box.top)
            : add(box.left, box.right, box.bottom, centre.getImaginary())
                + add(box.left, box.right, centre.getImaginary(), box.top);
    if (count != box.count) {
      throw new ArithmeticException();
    }
  }

  /** Counts the roots in a box, and keeps it if it has any that are not conjugates of others. */
  private int add(double left, double right, double bottom, double top) {
    int count =
        turns(new Side(new Complex(left, bottom), new Complex(right, bottom)))
            + turns(new Side(new Complex(right, bottom), new Complex(right, top)))
            - turns(new Side(new Complex(left, top), new Complex(right, top)))
            - turns(new Side(new Complex(left, bottom), new Complex(left, top)));
    if (count < 0) {
      throw new ArithmeticException();
    }
    if (count > 0 && top >= 0) {
      boxes.add(new Box(left, right, bottom, top, count));
    }
    return count;
  }

  /** How often the pivots cross the negative axis anticlockwise along a side. */
  private int turns(Side side) {
    Integer known = turns.get(side);
    return known != null
        ? known
        : turns(side, matrix.at(side.from).reciprocals(), matrix.at(side.to).reciprocals());
  }

  private int turns(Side side, Parts first, Parts last) {
    double length = side.to.subtract(side.from).norm();
    if (matrix.spent() > BUDGET || length < 1e-15 * fastest) {
      throw new ArithmeticException();
    }
    Complex centre = side.from.add(side.to).multiply(0.5);
    Parts middle = matrix.at(centre).reciprocals();
    var before = new Side(side.from, centre);
    var after = new Side(centre, side.to);
    boolean smooth =
        length * longest < 1.5
            && areClose(first, middle)
            && areClose(middle, last)
            && isStraight(first, middle, last);
    turns.put(before, smooth ? crossings(first, middle) : turns(before, first, middle));
    turns.put(after, smooth ? crossings(middle, last) : turns(after, middle, last));
    turns.put(side, turns(before) + turns(after));
    return turns(side);
  }

  /** Whether no pivot changes by more than about half its size. */
  private static boolean areClose(Parts a, Parts b) {
    for (int i = 0; i < a.real().length; i++) {
      double re = a.real()[i] - b.real()[i];
      double im = a.imaginary()[i] - b.imaginary()[i];
      if (!(re * re + im * im
          < 0.5 * (a.real()[i] * b.real()[i] + a.imaginary()[i] * b.imaginary()[i]))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the logarithm of every leading minor is nearly linear through three points. A root that
   * creeps across the side as the minors grow is in each pivot all but cancelled by a pole, but
   * shows here.
   */
  private static boolean isStraight(Parts a, Parts middle, Parts b) {
    double re = 1;
    double im = 0;
    for (int i = 0; i < a.real().length; i++) {
      double topRe =
          middle.real()[i] * middle.real()[i] - middle.imaginary()[i] * middle.imaginary()[i];
      double topIm = 2 * middle.real()[i] * middle.imaginary()[i];
      double endsRe = a.real()[i] * b.real()[i] - a.imaginary()[i] * b.imaginary()[i];
      double endsIm = a.real()[i] * b.imaginary()[i] + a.imaginary()[i] * b.real()[i];
      double square = endsRe * endsRe + endsIm * endsIm;
      double ratioRe = (topRe * endsRe + topIm * endsIm) / square;
      double ratioIm = (topIm * endsRe - topRe * endsIm) / square;
      double next = re * ratioRe - im * ratioIm;
      im = re * ratioIm + im * ratioRe;
      re = next;
      if (!((re - 1) * (re - 1) + im * im < 0.2)) {
        return false;
      }
    }
    return true;
  }

  /** The reciprocals turn the other way. */
  private static int crossings(Parts a, Parts b) {
    int crossings = 0;
    for (int i = 0; i < a.real().length; i++) {
      if (a.real()[i] < 0 && a.imaginary()[i] < 0 != b.imaginary()[i] < 0) {
        crossings += a.imaginary()[i] < 0 ? 1 : -1;
      }
    }
    return crossings;
  }
}
