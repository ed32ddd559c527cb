package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The past of the delayed components: a ring of step polynomials that grows until it spans the
 * longest lag, and then reuses the room of the steps that no delay can reach.
 */
final class History {
  private static final int TIME = 0;
  private static final int SIZE = 1;
  private static final int HEADER = 2;

  /** A varying lag may grow, so this many numbers are kept beyond its reach. */
  private static final int SPARE_NUMBERS = 1 << 20;

  /** Whether {@link #recall} has read within the step in hand since this was last cleared. */
  boolean readAhead;

  private final Dynamics dynamics;
  private final double origin;
  private final int spare;
  private final int[] components;
  private final int[] slots;
  private final int terms;
  private final int stride;
  private final long[] cursors;
  private final Polynomial polynomial = new Polynomial();
  private double[] ring;
  private int mask = 15;
  private double reach;
  private double known;
  private long edition;

  /** Pieces are numbered from the start of the run. The one numbered {@code kept} is a trial. */
  private long first;

  private long kept;
  private long last;

  History(Dynamics dynamics, double origin, double[] start, int degree) {
    this.dynamics = dynamics;
    this.origin = origin;
    List<Dynamics.Delay> delays = dynamics.delays();
    known = origin;
    reach =
        delays.stream()
            .mapToDouble(delay -> Double.isNaN(delay.lag()) ? Double.MIN_VALUE : delay.lag())
            .max()
            .orElse(0);
    components = delays.stream().mapToInt(Dynamics.Delay::component).sorted().distinct().toArray();
    slots =
        delays.stream()
            .mapToInt(delay -> Arrays.binarySearch(components, delay.component()))
            .toArray();
    terms = degree + 1;
    stride = HEADER + terms * components.length;
    spare =
        dynamics.lookups().stream().anyMatch(Lookup.Moving.class::isInstance)
            ? SPARE_NUMBERS / stride
            : 0;
    cursors = new long[delays.size()];
    ring = new double[(mask + 1) * stride];
    // Until a step has been tried, the best guess at the future is that nothing changes.
    ring[TIME] = origin;
    ring[SIZE] = 1;
    holdStill(start);
  }

  private void holdStill(double[] start) {
    Arrays.fill(ring, HEADER, stride, 0);
    for (int slot = 0; slot < components.length; slot++) {
      ring[HEADER + slot * terms] = start[components[slot]];
    }
  }

  /** The longest lag. */
  double reach() {
    return reach;
  }

  /** Keeps at least so long a past from now on. */
  void reachBack(double lag) {
    reach = Math.max(reach, lag);
  }

  /** How long a past is kept. */
  double kept() {
    return known - oldest();
  }

  double oldest() {
    return ring[offset(first) + TIME];
  }

  boolean hasForgotten(double time) {
    return time >= origin && time < oldest();
  }

  /** The end of the last step that was kept. */
  double known() {
    return known;
  }

  /** A number that changes whenever the past up to {@link #known} does. */
  long edition() {
    return edition;
  }

  double lastSize() {
    return ring[offset(last) + SIZE];
  }

  /**
   * Hands over the start of every so many steps, back to a time. They stay the same as the run goes
   * on.
   */
  void everyFew(int steps, double earliest, DoubleConsumer taker) {
    for (long piece = last - last % steps;
        piece > first && ring[offset(piece) + TIME] > earliest;
        piece -= steps) {
      taker.accept(ring[offset(piece) + TIME]);
    }
  }

  /**
   * A value for a delay without a fixed lag. Far beyond a short step its polynomial is wild, so it
   * is held.
   */
  double recall(int delay, double time) {
    if (time <= known) {
      return read(delay, time, false);
    }
    readAhead = true;
    return read(delay, Math.min(time, ring[offset(last) + TIME] + 3 * lastSize()), false);
  }

  /** A delay's component or its slope at a time; past the last piece, that is extrapolated. */
  double read(int delay, double time, boolean slope) {
    if (time < origin) {
      return slope ? dynamics.historySlope(delay, time) : dynamics.history(delay, time);
    }
    int piece = find(delay, time);
    double fraction = (time - ring[piece + TIME]) / ring[piece + SIZE];
    int base = piece + HEADER + slots[delay] * terms;
    if (slope) {
      return derivative(base, fraction) / ring[piece + SIZE];
    }
    return value(base, fraction);
  }

  /**
   * The same values at times that lie close together, less a lag; they go to every so many places
   * from a first.
   */
  void readAll(int delay, double[] times, double lag, double[] values, int first, int gap) {
    double begun = Double.POSITIVE_INFINITY;
    double next = begun;
    int piece = 0;
    for (int k = 0; k < times.length; k++) {
      double time = times[k] - lag;
      if (time < begun || time >= next) {
        if (time < origin) {
          values[first + k * gap] = dynamics.history(delay, time);
          continue;
        }
        piece = find(delay, time);
        begun = ring[piece + TIME];
        next = afterCursor(delay);
      }
      values[first + k * gap] =
          value(piece + HEADER + slots[delay] * terms, (time - begun) / ring[piece + SIZE]);
    }
  }

  /** Where the piece after a delay's last one begins. */
  private double afterCursor(int delay) {
    return cursors[delay] < last
        ? ring[offset(cursors[delay] + 1) + TIME]
        : Double.POSITIVE_INFINITY;
  }

  /** Estrin's scheme for degree 4 or 7, whose parts the processor can work on at the same time. */
  private double value(int base, double fraction) {
    double square = fraction * fraction;
    double high = terms == 5 ? ring[base + 4] : cubic(base + 4, fraction, square);
    return cubic(base, fraction, square) + square * square * high;
  }

  private double cubic(int at, double fraction, double square) {
    return ring[at] + fraction * ring[at + 1] + square * (ring[at + 2] + fraction * ring[at + 3]);
  }

  private double derivative(int base, double fraction) {
    double sum = 0;
    for (int power = terms - 1; power > 0; power--) {
      sum = sum * fraction + power * ring[base + power];
    }
    return sum;
  }

  /** Bounds a delay's component between two times, laid out as for {@link Gauges#bound}. */
  void bound(int delay, double from, double to, double[][] bounds) {
    Polynomial.clear(bounds, delay);
    if (from < origin) {
      // Steps end on the echoes of the history's peaks and switches, so it is monotone here.
      double until = Math.min(to, Math.nextDown(origin));
      for (int sample = 0; sample <= 2; sample++) {
        double time = from + (until - from) * sample / 2;
        Polynomial.include(bounds, delay, dynamics.history(delay, time), 0);
        double slope = dynamics.historySlope(delay, time);
        Polynomial.include(bounds, delay + slots.length, slope, Math.abs(slope));
      }
    }
    for (double time = Math.max(from, origin); time <= to; ) {
      int piece = find(delay, time);
      double next = afterCursor(delay);
      double begun = ring[piece + TIME];
      double size = ring[piece + SIZE];
      Arrays.fill(polynomial.coefficients, 0);
      System.arraycopy(
          ring, piece + HEADER + slots[delay] * terms, polynomial.coefficients, 0, terms);
      polynomial.widen(
          (time - begun) / size, (Math.min(to, next) - begun) / size, size, bounds, delay);
      time = next;
    }
  }

  /** Lets lags shorter than a step read that step's own polynomial. */
  void propose(Step step) {
    if (kept - first > mask) {
      grow();
    }
    last = kept;
    int piece = offset(last);
    ring[piece + TIME] = step.time;
    ring[piece + SIZE] = step.size;
    for (int slot = 0; slot < components.length; slot++) {
      for (int power = 0; power < terms; power++) {
        ring[piece + HEADER + slot * terms + power] =
            power > step.degree ? 0 : step.coefficients[power][components[slot]];
      }
    }
  }

  /** Forgets a proposed step, which may be wild. */
  void withdraw(Step step) {
    last = Math.max(0, kept - 1);
    if (kept == 0) {
      holdStill(step.start);
    }
  }

  /** An event at the very start of a step leaves nothing of it to keep. */
  void keep(Step step) {
    if (step.size == 0) {
      withdraw(step);
      return;
    }
    propose(step);
    kept++;
    known = step.time + step.size;
    edition++;
    while (first + spare < last && ring[offset(first + 1) + TIME] < step.time - reach) {
      first++;
    }
  }

  void scale(int component, double factor, double ceiling) {
    edition++;
    int slot = Arrays.binarySearch(components, component);
    for (long piece = first; piece <= last && slot >= 0; piece++) {
      int base = offset(piece) + HEADER + slot * terms;
      for (int power = Math.abs(ring[base]) < ceiling ? 0 : terms; power < terms; power++) {
        ring[base + power] *= factor;
      }
    }
  }

  void draw(int component, int towards, double factor) {
    edition++;
    int slot = Arrays.binarySearch(components, component);
    int gap = (Arrays.binarySearch(components, towards) - slot) * terms;
    for (long piece = first; piece <= last && slot >= 0; piece++) {
      int base = offset(piece) + HEADER + slot * terms;
      for (int at = base; at < base + terms; at++) {
        ring[at] = ring[at + gap] + factor * (ring[at] - ring[at + gap]);
      }
    }
  }

  private int find(int delay, double time) {
    long piece = Math.max(first, Math.min(last, cursors[delay]));
    while (piece < last && ring[offset(piece + 1) + TIME] <= time) {
      piece++;
    }
    while (piece > first && ring[offset(piece) + TIME] > time) {
      piece--;
    }
    cursors[delay] = piece;
    return offset(piece);
  }

  private int offset(long piece) {
    return ((int) piece & mask) * stride;
  }

  private void grow() {
    int largerMask = 2 * mask + 1;
    double[] larger = new double[Math.multiplyExact(largerMask + 1, stride)];
    for (long piece = first; piece < kept; piece++) {
      System.arraycopy(ring, offset(piece), larger, ((int) piece & largerMask) * stride, stride);
    }
    ring = larger;
    mask = largerMask;
  }
}
