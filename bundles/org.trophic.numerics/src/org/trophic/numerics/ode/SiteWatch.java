package org.trophic.numerics.ode;

import java.util.function.IntConsumer;

/**
 * Watches conditions all over a mesh. A step for each site would cost the square of their number,
 * so those that turn true within a small share of a step of the first wait for the last of them.
 */
final class SiteWatch implements Sentinel {
  private static final int SAMPLES = 4;
  private static final double WAIT = 1.0 / 32;

  private final Events.Sites sites;
  private final Field field;
  private final Step step;
  private final IntConsumer due;
  private final double[] state;

  /** The share of a step to which a time is found. */
  private final double precision;

  private boolean faint;

  SiteWatch(Events.Sites sites, Field field, Step step, double tolerance, IntConsumer due) {
    precision = Math.clamp(tolerance, 1e-10, 1e-4);
    this.sites = sites;
    this.field = field;
    this.step = step;
    this.due = due;
    state = new double[step.start.length];
  }

  @Override
  public void arm(double time, double[] start) {
    sites.arm(time, start, field.delayed(time, start));
  }

  @Override
  public double follow() {
    faint = false;
    for (int sample = 1; sample <= SAMPLES; sample++) {
      double from = (sample - 1.0) / SAMPLES;
      double to = (double) sample / SAMPLES;
      if (turned(to) > 0) {
        double first = reaching(1, from, to, WAIT / 2);
        double latest = Math.min(1, first + WAIT / 2);
        int all = turned(latest);
        double last =
            all == 0 ? first : reaching(all, Math.max(from, first - WAIT / 2), latest, precision);
        faint = last <= 2 * precision;
        review(timeAt(last), stateAt(last));
        System.arraycopy(state, 0, step.end, 0, state.length);
        return last;
      }
      review(timeAt(to), state);
    }
    return ExitSearch.NONE;
  }

  /** Bisects for the fraction at which so many have turned. */
  private double reaching(int count, double from, double to, double width) {
    double early = from;
    double late = to;
    while (late - early > width) {
      double middle = (early + late) / 2;
      if (turned(middle) >= count) {
        late = middle;
      } else {
        early = middle;
      }
    }
    return late;
  }

  private int turned(double fraction) {
    double time = timeAt(fraction);
    return sites.turned(time, stateAt(fraction), field.delayed(time, state));
  }

  private double[] stateAt(double fraction) {
    field.stateWithin(step, fraction, state);
    return state;
  }

  private double timeAt(double fraction) {
    return field.confined(step.time + fraction * step.size);
  }

  /** The last sample was at the end. */
  @Override
  public void arrive(double time, double[] end) {}

  @Override
  public void review(double time, double[] at) {
    sites.take(time, at, field.delayed(time, at), due);
  }

  @Override
  public boolean wasFaint() {
    return faint;
  }
}
