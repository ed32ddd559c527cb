package org.trophic.solver.simulation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;

/** The times at which one recording wants rows. */
public final class Schedule {
  private static final double MOST_ROWS = 1e9;
  private static final int LONG_STEP_PIECES = 6;

  /** A curve has at least this many intervals, besides a point at the end of every step. */
  private static final int CURVE_INTERVALS = 1_000;

  private final Recording.Rows rows;

  /** Gives the row at a time within the last step. */
  private final DoubleFunction<double[]> source;

  private final double from;
  private final double until;
  private final double[] listed;
  private final double numerator;
  private final double denominator;
  private final int piecesPerStep;
  private long index;
  private double next;
  private double reached;
  private double lastRow;

  /**
   * Plans a recording; {@code longSteps} says that a step is too long to draw as a straight line.
   */
  public Schedule(
      Recording recording,
      Model model,
      double until,
      boolean longSteps,
      DoubleFunction<double[]> source) {
    this.source = source;
    from = model.from();
    this.until = until;
    rows = recording.rows();
    listed =
        recording instanceof Recording.At at
            ? at.times().stream().mapToDouble(Double::doubleValue).toArray()
            : new double[0];
    piecesPerStep = recording instanceof Recording.Curve ? longSteps ? LONG_STEP_PIECES : 1 : 0;
    double interval =
        recording instanceof Recording.Every every
            ? every.interval()
            : recording instanceof Recording.Curve ? (until - from) / CURVE_INTERVALS : Double.NaN;
    if (recording instanceof Recording.Every
        && !(interval > 0 && (until - from) / interval <= MOST_ROWS && Double.isFinite(interval))) {
      throw new ModelException(
          model.source(),
          "the interval between rows must be positive, and give at most a billion rows");
    }
    if (Arrays.stream(listed).anyMatch(time -> !(time >= from && time <= until))) {
      throw new ModelException(
          model.source(),
          "rows can be given only from t = " + Numbers.exact(from) + " to " + Numbers.exact(until));
    }
    // As a decimal fraction, three times 0.1 is 0.3.
    int decimals =
        Double.isNaN(interval) ? 0 : Math.clamp(BigDecimal.valueOf(interval).scale(), 0, 22);
    denominator = decimals < 16 ? Math.pow(10, decimals) : 1;
    numerator = decimals < 16 ? Math.rint(interval * denominator) : interval;
    next = timeOf(0);
    reached = from;
  }

  /**
   * Runs an integration until it ends or is cancelled, passing on the rows that each schedule
   * wants.
   */
  public static void follow(
      Integration integration, List<Schedule> wanted, int stepsBetweenReports, Monitor monitor) {
    Schedule[] schedules = wanted.toArray(Schedule[]::new);
    int untilReport = 0;
    do {
      for (Schedule schedule : schedules) {
        // A curve passes through both ends of a jump, so that it is drawn upright.
        if (schedule.piecesPerStep > 0 && integration.beforeJump() > schedule.reached) {
          schedule.emit(integration.beforeJump(), integration.isOfHighOrder());
          schedule.emit(integration.time(), 1);
        } else {
          schedule.emit(integration.time(), integration.isOfHighOrder());
        }
      }
      if (--untilReport < 0) {
        untilReport = stepsBetweenReports - 1;
        monitor.progress(integration.progress());
        if (monitor.isCancelled()) {
          return;
        }
      }
    } while (integration.advance());
    if (integration.status() == Status.FINISHED) {
      wanted.forEach(schedule -> schedule.close(integration.time()));
    }
    monitor.progress(integration.progress());
  }

  /** Rows at an interval end with one at the end, also if an event has brought that forward. */
  private void close(double time) {
    if (piecesPerStep == 0 && !Double.isNaN(numerator) && lastRow < time - 16 * Math.ulp(time)) {
      rows.accept(source.apply(time));
    }
  }

  /** For a caller that makes the rows itself: the time of the next, or infinity. */
  public double next() {
    return next;
  }

  /** Moves on from that row. */
  public void skip() {
    next = timeOf(++index);
  }

  private void emit(double time, boolean longStep) {
    emit(time, piecesPerStep > 0 && longStep ? LONG_STEP_PIECES : piecesPerStep);
  }

  private void emit(double time, int pieces) {
    double start = reached;
    for (int piece = 1; piece <= Math.max(1, pieces); piece++) {
      double to = piece < pieces ? start + (time - start) * piece / pieces : time;
      double last = reached;
      for (; next <= to; next = timeOf(++index)) {
        if (index % 4_096 == 4_095) {
          Cancellation.current().check();
        }
        rows.accept(source.apply(next));
        last = next;
        lastRow = next;
      }
      if (pieces > 0 && to > last) {
        rows.accept(source.apply(to));
      }
      reached = to;
    }
  }

  private double timeOf(long row) {
    if (Double.isNaN(numerator)) {
      return row < listed.length ? listed[(int) row] : Double.POSITIVE_INFINITY;
    }
    if (row > 0 && next >= until) {
      return Double.POSITIVE_INFINITY;
    }
    double time = row == 0 ? from : (from * denominator + row * numerator) / denominator;
    return row > 0 && time > until - 1e-9 * Math.min(until - from, numerator / denominator)
        ? until
        : time;
  }
}
