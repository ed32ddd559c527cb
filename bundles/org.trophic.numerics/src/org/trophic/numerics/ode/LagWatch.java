package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.numerics.linear.Vectors;

/**
 * Finds where the moment that a varying lag reads meets a breakpoint of the past, so that a step
 * ends there and a new breakpoint is born (Guglielmi and Hairer 2008). It also stops a run whose
 * lag turns negative, or reaches back further than the past is kept.
 */
final class LagWatch {
  private static final int SAMPLES = 4;

  /** A moment that crosses a mark this often at one time is pushed back from both sides. */
  private static final int MOST_CROSSINGS = 8;

  private enum Edge {
    LOWER,
    UPPER,
    PRESENT
  }

  /** An edge of the lag with a number. */
  private record Exit(int lag, Edge edge) {}

  private final Field field;
  private final Step step;
  private final Breakpoints breakpoints;
  private final List<Remark> remarks;
  private final MovingLag[] lags;
  private final List<Exit> exits;
  private final double tolerance;
  private final double[] state;
  private final double[] longest;
  private final int[] crossings;
  private double begun = Double.NaN;

  /** A moment this near to a mark is on it. */
  private double slack;

  LagWatch(
      Field field, Step step, Breakpoints breakpoints, List<Remark> remarks, double tolerance) {
    this.field = field;
    this.step = step;
    this.breakpoints = breakpoints;
    this.remarks = remarks;
    this.tolerance = tolerance;
    lags = field.recall.moving;
    exits =
        IntStream.range(0, lags.length)
            .boxed()
            .flatMap(k -> Stream.of(Edge.values()).map(edge -> new Exit(k, edge)))
            .toList();
    state = new double[step.start.length];
    longest = new double[lags.length];
    crossings = new int[lags.length];
  }

  boolean inspects() {
    return lags.length > 0;
  }

  /**
   * Before a step of about a size: follows the lags that have jumped, and says if any has passed a
   * mark.
   */
  boolean begin(double size) {
    boolean crossed = false;
    if (inspects() && begun != step.time) {
      begun = step.time;
      Arrays.fill(crossings, 0);
      read(0);
      slack =
          4 * breakpoints.margin(Math.abs(begun) + Vectors.largest(longest))
              + 0.1 * tolerance * size;
      for (int k = 0; k < lags.length; k++) {
        MovingLag lag = lags[k];
        lag.look(lag.moment);
        if (beyond(k, Edge.LOWER) > slack || beyond(k, Edge.UPPER) > slack) {
          breakpoints.add(begun, 0);
          lag.sit(lag.moment);
          crossed = true;
          read(0);
        }
        lag.sit(lag.held());
        if (beyond(k, Edge.PRESENT) > slack) {
          remark(Remark.Kind.NEGATIVE_LAG, k);
        } else if (field.history.hasForgotten(lag.moment)) {
          remark(Remark.Kind.FORGOTTEN, k);
        }
        longest[k] = lag.lag > longest[k] ? lag.lag : longest[k];
        field.history.reachBack(2 * longest[k]);
      }
    }
    return crossed;
  }

  /**
   * The share of the step in hand at which a moment first meets a mark; above 1 if none does. For 0
   * the mark has been crossed, and the rates have changed.
   */
  double inspect(double shortestStep) {
    for (int sample = 1; sample <= SAMPLES; sample++) {
      read((double) sample / SAMPLES);
      for (MovingLag lag : lags) {
        if (lag.lower == Double.NEGATIVE_INFINITY) {
          lag.look(lag.moment);
        }
      }
      List<Exit> taken = beyond(exits, slack);
      if (!taken.isEmpty()) {
        return meet(taken, (sample - 1.0) / SAMPLES, shortestStep);
      }
    }
    return ExitSearch.NONE;
  }

  /** Bisects for the first of some exits, and takes those at which the step begins. */
  private double meet(List<Exit> taken, double from, double shortestStep) {
    double inside = from;
    List<Exit> first = taken;
    for (double width = 0.5 / SAMPLES;
        width * step.size > shortestStep / 16 && width > 1e-17;
        width /= 2) {
      read(inside + width);
      List<Exit> passed = beyond(taken, 0);
      inside += passed.isEmpty() ? width : 0;
      first = passed.isEmpty() ? first : passed;
    }
    if (inside * step.size > shortestStep) {
      read(0);
      first = beyond(first, -slack);
      read(inside / 2);
      first = beyond(first, -slack);
    }
    for (Exit exit : first) {
      if (exit.edge == Edge.PRESENT) {
        remark(Remark.Kind.NEGATIVE_LAG, exit.lag);
      } else if (++crossings[exit.lag] > MOST_CROSSINGS) {
        remark(Remark.Kind.STUCK, exit.lag);
      } else {
        breakpoints.add(step.time, lags[exit.lag].cross(exit.edge == Edge.UPPER) + 1);
      }
    }
    return first.isEmpty() ? inside : 0;
  }

  private List<Exit> beyond(List<Exit> some, double distance) {
    return some.stream().filter(exit -> beyond(exit.lag, exit.edge) > distance).toList();
  }

  /**
   * How far the last reading lay beyond an edge. A lag that tends to 0 has the errors of the state.
   */
  private double beyond(int k, Edge edge) {
    MovingLag lag = lags[k];
    return switch (edge) {
      case LOWER -> lag.lower - lag.moment;
      case UPPER -> lag.moment - lag.upper;
      case PRESENT -> -lag.lag - 10 * tolerance * longest[k];
    };
  }

  private void read(double fraction) {
    if (fraction > 0) {
      field.stateWithin(step, fraction, state);
    }
    field.recall.locate(
        field.confined(step.time + fraction * step.size), fraction > 0 ? state : step.start);
  }

  private void remark(Remark.Kind kind, int k) {
    remarks.add(new Remark(kind, lags[k].delay, step.time, field.history.kept()));
  }
}
