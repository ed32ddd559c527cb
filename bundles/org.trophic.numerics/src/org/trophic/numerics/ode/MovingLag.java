package org.trophic.numerics.ode;

/**
 * A delay whose lag changes. The moment that it reads is held between two marks, beyond which the
 * past is continued along its tangent. So no step feels a jump before {@link LagWatch} has found
 * it.
 */
final class MovingLag implements Recall.Reader {
  final int delay;

  /** As of the last reading. */
  double lag;

  double moment;

  /** The marks on either side. */
  double lower;

  double upper;

  private final Dynamics.Function function;
  private final int component;
  private final History history;
  private final Marks marks;
  private final double[] result = new double[1];

  /** A time between the marks. */
  private double seat = Double.NaN;

  MovingLag(Lookup.Moving lookup, int component, History history, Marks marks) {
    delay = lookup.delay();
    function = lookup.lag();
    this.component = component;
    this.history = history;
    this.marks = marks;
  }

  @Override
  public double value(double time, double[] state, double[] delayed) {
    function.evaluate(time, state, delayed, result);
    lag = result[0];
    moment = time - Math.max(0, lag);
    if (!Double.isFinite(moment)) {
      return Double.NaN;
    }
    if (Double.isNaN(seat)) {
      sit(moment);
    }
    if (moment == time) {
      return state[component];
    }
    double held = held();
    double value = history.recall(delay, held);
    return held == moment ? value : value + (moment - held) * history.read(delay, held, true);
  }

  /** The moment that was last read, if it is between the marks; else the nearest that is. */
  double held() {
    return Math.max(lower, Math.min(Math.nextDown(upper), moment));
  }

  /** Takes the marks around a time. */
  void sit(double time) {
    seat = time;
    look(time);
  }

  /** Takes in the marks that have been added, or that the history has from a time on. */
  void look(double earliest) {
    marks.cover(earliest);
    lower = marks.before(seat);
    upper = marks.after(seat);
  }

  /** Goes past the upper or else the lower mark, and gives its age. */
  int cross(boolean upwards) {
    int age = marks.ages.getOrDefault(upwards ? upper : lower, 0);
    sit(upwards ? upper : Math.nextDown(lower));
    return age;
  }
}
