package org.trophic.numerics.ode;

import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Jumps of the state, at set times or as conditions turn true. They are numbered in the order in
 * which they run at one time. One integration owns them.
 */
public interface Events {
  /** Why a jump cannot be made: the value that a component would get. */
  record Fault(int component, boolean isNegative) {}

  /**
   * The conditions, as they follow from the sides of their thresholds. What in them depends on time
   * alone switches only at the times of the {@linkplain Dynamics#timetable timetable}.
   */
  interface Conditions {
    /** The thresholds' functions, with the thresholds within them held. */
    Gauges thresholds();

    /** Whether a threshold recurs at every whole value of its function. */
    boolean recurs(int threshold);

    /** Makes everything as if a threshold's function had this value. */
    void hold(int threshold, double value);

    /** Gives each event's condition, which is 0 if it is false or if there is none. */
    void evaluate(double time, double[] state, double[] delayed, double[] truths);
  }

  /**
   * Conditions that are tested at each site of a mesh. An event acts where its own has turned true.
   */
  interface Sites {
    /** How many have turned true since they were last taken. */
    int turned(double time, double[] state, double[] delayed);

    /** Takes them as they are, and passes on the events for which any has turned true. */
    void take(double time, double[] state, double[] delayed, IntConsumer due);

    /** Takes them as they are at the start. */
    void arm(double time, double[] state, double[] delayed);
  }

  int count();

  /** The timed events of a run from a time on. */
  Agenda agenda(double from);

  default Optional<Conditions> conditions() {
    return Optional.empty();
  }

  /** In place of the {@link #conditions}. */
  default Optional<Sites> sites() {
    return Optional.empty();
  }

  /** Changes the state, unless there is a fault. */
  Optional<Fault> apply(int event, double time, double[] state, double[] delayed);

  /** Whether an event ends the run. */
  boolean stops(int event);
}
