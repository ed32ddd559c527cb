package org.trophic.solver.forced;

import java.util.List;
import java.util.Optional;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Events;
import org.trophic.numerics.ode.Switching;

/**
 * A model that goes on from a time with a given past.
 *
 * @param firsts where each delay's values begin in the point
 */
record Resumed(Dynamics plain, double outset, Memory memory, double[] point, int[] firsts)
    implements Dynamics {
  @Override
  public double history(int delay, double time) {
    return memory.value(point, firsts[delay], time - outset);
  }

  @Override
  public double historySlope(int delay, double time) {
    double step = -1e-7 * memory.edges()[0];
    double later = history(delay, time + step) - history(delay, time);
    double earlier = history(delay, time) - history(delay, time - step);
    // One side may hold a jump.
    return (Math.abs(later) < Math.abs(earlier) ? later : earlier) / step;
  }

  @Override
  public Dynamics.Timetable timetable() {
    return new Dynamics.Timetable(plain.timetable().rates(), this::nextEdge);
  }

  private double nextEdge(double from, double to) {
    for (double edge : memory.edges()) {
      if (outset + edge > from && outset + edge <= to) {
        return outset + edge;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public int dimension() {
    return plain.dimension();
  }

  @Override
  public void rates(double time, double[] state, double[] delayed, double[] rates) {
    plain.rates(time, state, delayed, rates);
  }

  @Override
  public boolean isNonNegative(int component) {
    return plain.isNonNegative(component);
  }

  @Override
  public List<Dynamics.Delay> delays() {
    return plain.delays();
  }

  @Override
  public void roundingErrors(double time, double[] state, double[] delayed, double[] errors) {
    plain.roundingErrors(time, state, delayed, errors);
  }

  @Override
  public Optional<Dynamics.Jacobian> jacobian() {
    return plain.jacobian();
  }

  @Override
  public Optional<Switching> switching() {
    return plain.switching();
  }

  @Override
  public Optional<Dynamics.Pulses> pulses() {
    return plain.pulses();
  }

  @Override
  public boolean isSmooth() {
    return plain.isSmooth();
  }

  @Override
  public Optional<Events> events() {
    return plain.events();
  }
}
