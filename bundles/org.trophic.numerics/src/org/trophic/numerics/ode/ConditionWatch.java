package org.trophic.numerics.ode;

import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Follows the thresholds in conditions through each step, and holds each on its side: half a unit
 * above or below its level, or on it. The conditions follow from the sides and not from the rounded
 * state, so a crossing counts once, whatever an event then does.
 */
final class ConditionWatch implements Sentinel {
  /** Within this many rounding errors, a function is on its level. */
  private static final double SLACK = 32 * Normal.EPSILON;

  /**
   * A function that stays within so many bands of its level for a whole step rests there, as at an
   * equilibrium or in a slide. It must then leave the band, which the steps' errors do not.
   */
  private static final double RESTING = 100;

  /** A step is cut after so many crossings, even if none has made a condition true. */
  private static final int MOST_CROSSINGS = 256;

  private final Events.Conditions conditions;
  private final Gauges gauges;
  private final Field field;
  private final Step step;
  private final IntConsumer due;
  private final Remainder remainder;
  private final ExitSearch search;
  private final Bearings bearings;

  /** The width of a band, as a share of a function's terms. */
  private final double closeness;

  private final double[] sides;
  private final double[] values;
  private final double[] earlier;
  private final double[] magnitudes;
  private final double[] state;
  private final double[] truths;
  private final boolean[] holds;
  private final BitSet resting = new BitSet();

  /**
   * Those that an event has turned back at their levels. However near they stay, they do not rest.
   */
  private final BitSet repelled = new BitSet();

  /** The functions that are just crossing, each with the way in which the rates take it. */
  private final BitSet crossing = new BitSet();

  private final double[] courses;

  /** Those that have been clearly off their levels since they last crossed. */
  private final BitSet clear = new BitSet();

  /**
   * Those that started on their levels. Until the rates change, they leave at the start or never.
   */
  private final BitSet unmoved = new BitSet();

  private boolean armed;
  private boolean faint;

  ConditionWatch(
      Events events,
      Events.Conditions conditions,
      Field field,
      Step step,
      double tolerance,
      DoubleUnaryOperator margin,
      IntConsumer due) {
    this.conditions = conditions;
    this.field = field;
    this.step = step;
    this.due = due;
    gauges = conditions.thresholds();
    int count = gauges.count();
    remainder = new Remainder(new Trace(gauges, field, step));
    search = new ExitSearch(count, remainder);
    bearings = new Bearings(gauges, field, margin);
    closeness = Math.clamp(10 * tolerance, 1e-12, 1e-6);
    sides = new double[count];
    values = new double[count];
    earlier = new double[count];
    magnitudes = new double[count];
    courses = new double[count];
    state = new double[step.start.length];
    truths = new double[events.count()];
    holds = new boolean[truths.length];
  }

  /** The part of a step from a fraction on. */
  private static final class Remainder implements ExitSearch.Watched {
    private final Trace trace;
    private double start;

    Remainder(Trace trace) {
      this.trace = trace;
    }

    double whole(double fraction) {
      return fraction == 1 ? 1 : start + fraction * (1 - start);
    }

    @Override
    public void values(double fraction, double[] results) {
      trace.values(whole(fraction), results);
    }

    @Override
    public void bound(double from, double to, double[][] bounds) {
      trace.bound(whole(from), whole(to), bounds);
    }
  }

  @Override
  public void arm(double time, double[] start) {
    look(time, start, true);
    IntStream.range(0, sides.length).filter(this::isOnLevel).forEach(unmoved::set);
    clear.set(0, sides.length);
    armed = true;
  }

  @Override
  public boolean wasFaint() {
    return faint;
  }

  @Override
  public double follow() {
    faint = false;
    remainder.start = 0;
    for (int crossings = 0; sides.length > 0; crossings++) {
      crossing.clear();
      search.begin();
      for (int k = 0; k < sides.length; k++) {
        confine(k);
      }
      double found = search.first();
      if (found > 1) {
        break;
      }
      double fraction = remainder.whole(found);
      if (cross(search.which, found) || crossings == MOST_CROSSINGS) {
        System.arraycopy(state, 0, step.end, 0, state.length);
        return fraction;
      }
      remainder.start = fraction;
    }
    return ExitSearch.NONE;
  }

  private void confine(int k) {
    double side = sides[k];
    boolean recurs = conditions.recurs(k) && !Double.isNaN(side);
    search.lower[k] = recurs ? Math.floor(side) : side >= 0 ? 0 : Double.NEGATIVE_INFINITY;
    search.upper[k] = recurs ? Math.ceil(side) : side <= 0 ? 0 : Double.POSITIVE_INFINITY;
    double start = search.start[k];
    double level = level(k, start);
    double band = closeness * magnitudes[k];
    boolean near =
        Math.max(Math.abs(start - level), Math.abs(search.end[k] - level)) <= RESTING * band;
    repelled.set(k, near && repelled.get(k));
    resting.set(k, near && !repelled.get(k));
    double outside = Math.max(0, Math.max(start - search.upper[k], search.lower[k] - start));
    search.slack[k] = Math.max(SLACK * magnitudes[k], resting.get(k) ? band - outside : 0);
  }

  /** Takes a function through its level, and says whether a condition has turned true. */
  private boolean cross(int k, double found) {
    double level = search.limit();
    double way = search.upwards ? 1 : -1;
    remainder.values(found / 2, values);
    faint = !clear.get(k) && way * (level - values[k]) <= closeness * magnitudes[k] / 2;
    clear.clear(k);
    double fraction = remainder.whole(found);
    double time = field.confined(step.time + fraction * step.size);
    // The state goes just past the level, so that an event that puts it on the level has moved it.
    double nudge = 0;
    do {
      field.stateWithin(step, fraction + nudge, state);
      gauges.values(time, state, field.delayed(time, state), values);
      nudge = Math.max(Math.ulp(fraction), 4 * nudge);
    } while (values[k] == level && nudge < closeness);
    hold(k, level);
    boolean turned = judge(time, state, true);
    hold(k, level + way / 2);
    crossing.set(k);
    turned |= judge(time, state, !unmoved.get(k));
    unmoved.clear(k);
    courses[k] = bearing(k, time, state, false);
    return look(time, state, false) || turned;
  }

  @Override
  public void arrive(double time, double[] end) {
    look(time, end, false);
  }

  @Override
  public void review(double time, double[] end) {
    unmoved.clear();
    look(time, end, true);
  }

  /** Makes the sides right at a point, and says whether a condition has turned true. */
  private boolean look(double time, double[] at, boolean jumped) {
    boolean changed = false;
    boolean again = sides.length > 0;
    // A function that contains other thresholds is right only once those are.
    for (int pass = 0; again && pass <= sides.length; pass++) {
      System.arraycopy(values, 0, earlier, 0, values.length);
      double[] delayed = field.delayed(time, at);
      gauges.values(time, at, delayed, values);
      gauges.roundingErrors(time, at, delayed, magnitudes);
      again = false;
      for (int k = 0; k < sides.length; k++) {
        magnitudes[k] = Double.isFinite(magnitudes[k]) ? magnitudes[k] : 0;
        double side = sideOf(k, jumped || pass > 0);
        again |= Double.compare(side, sides[k]) != 0 || !armed && pass == 0;
        hold(k, side);
        double level = level(k, values[k]);
        if (!crossing.get(k)
            && Math.signum(side - level) * (values[k] - level) > closeness * magnitudes[k] / 2) {
          clear.set(k);
        }
      }
      changed |= again;
    }
    boolean turned = judge(time, at, armed);
    return (changed || jumped) && steer(time, at, !jumped)
        ? judge(time, at, armed) || turned
        : turned;
  }

  private double sideOf(int k, boolean jumped) {
    double level = level(k, values[k]);
    double distance = Math.abs(values[k] - level);
    double slack = SLACK * magnitudes[k];
    double band = closeness * magnitudes[k];
    boolean moved = !(Math.abs(values[k] - earlier[k]) <= (jumped ? slack : Math.max(band, slack)));
    if (!armed || jumped && (moved || distance == 0 && values[k] != earlier[k])) {
      repelled.set(k, crossing.get(k) && distance == 0);
      crossing.clear(k);
      resting.clear(k);
    }
    if (crossing.get(k) && !moved) {
      return sides[k];
    }
    if (!(distance <= (resting.get(k) ? band : slack))) {
      // One that was turned round just past its level is on its way back.
      double side = level + Math.signum(values[k] - level) / 2;
      boolean stays = jumped ? !moved : (values[k] - search.start[k]) * (side - sides[k]) <= 0;
      return armed && stays ? sides[k] : side;
    }
    return resting.get(k) && magnitudes[k] > 0 ? sides[k] : level;
  }

  /*   * Gives the crossing functions the sides to which the rates take them, as when a ball has been
   * turned round, and perhaps those that have arrived on their levels; says whether any has changed.
   */
  private boolean steer(double time, double[] at, boolean arrivals) {
    boolean any = false;
    for (int k = 0; k < sides.length; k++) {
      boolean isUndecided = arrivals && isOnLevel(k) && !resting.get(k);
      double way = isUndecided || crossing.get(k) ? bearing(k, time, at, isUndecided) : 0;
      if (way != 0 && (isUndecided || way != courses[k])) {
        hold(k, level(k, values[k]) + way / 2);
        crossing.set(k);
        repelled.set(k, !isUndecided);
        courses[k] = way;
        any = true;
      }
    }
    return any;
  }

  private double bearing(int k, double time, double[] at, boolean throughLevel) {
    return bearings.of(k, new Point(field, time, at), SLACK * magnitudes[k], throughLevel);
  }

  private boolean judge(double time, double[] at, boolean counts) {
    conditions.evaluate(time, at, field.delayed(time, at), truths);
    boolean turned = false;
    for (int event = 0; event < truths.length; event++) {
      boolean isTrue = Math.abs(truths[event]) > 0;
      if (isTrue && !holds[event] && counts) {
        due.accept(event);
        turned = true;
      }
      holds[event] = isTrue;
    }
    return turned;
  }

  private void hold(int k, double side) {
    sides[k] = side;
    conditions.hold(k, side);
  }

  private boolean isOnLevel(int k) {
    return sides[k] == level(k, sides[k]);
  }

  private double level(int k, double value) {
    return conditions.recurs(k) ? Math.rint(value) : 0;
  }
}
