package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.trophic.numerics.linear.Vectors;

/**
 * The times at which a derivative of the solution jumps, so that a step must end there: the start,
 * the switches of the rates and the history, and their echoes, a lag later and one order smoother
 * (Bellen and Zennaro, Numerical Methods for Delay Differential Equations, 2003).
 */
final class Breakpoints {
  /** With many lags the echoes multiply; the smoothest are then left to the error control. */
  private static final int MOST_ECHOES = 2_000;

  /** The age counts the lags since the switch itself. */
  private record Echo(double time, int age) {}

  private final Dynamics.Timetable timetable;
  private final Field field;
  private final double end;
  private final double scale;
  private final double[] lags;
  private final int generations;
  private double nextSwitch = Double.NEGATIVE_INFINITY;

  private final Queue<Echo> coming = new PriorityQueue<>(Comparator.comparingDouble(Echo::time));

  Breakpoints(Field field, double origin, double end, int order) {
    timetable = field.dynamics.timetable();
    this.end = end;
    this.field = field;
    lags =
        Arrays.stream(Vectors.append(field.lags, field.recall.echoes))
            .filter(lag -> lag > 0)
            .sorted()
            .distinct()
            .toArray();
    double reach = field.history.reach();
    scale =
        Math.max(Math.max(Math.abs(origin), Math.min(reach, end - origin)), 1e-9 * (end - origin));
    int depth = 1;
    int count = lags.length + field.recall.moving.length;
    for (double echoes = count + 1; depth < order && echoes * count < MOST_ECHOES * (depth + 1); ) {
      depth++;
      echoes = echoes * (count + depth) / depth;
    }
    generations = depth;
    for (double lag : lags) {
      double to = Math.min(origin, end - lag);
      double time = origin - lag;
      while (time < to && coming.size() < MOST_ECHOES * lags.length) {
        time = timetable.history().next(time + margin(time), to);
        add(time + lag, 1);
      }
    }
    echo(origin, 0);
  }

  /** Times this close to a breakpoint cannot be told from it. */
  double margin(double time) {
    return 8 * Math.ulp(Math.max(Math.abs(time), scale));
  }

  /** Passes the breakpoints at a time, and gives the next one, or the end. */
  double after(double time) {
    double passed = time + margin(time) / 2;
    int age = Integer.MAX_VALUE;
    if (nextSwitch <= passed) {
      age = nextSwitch > Double.NEGATIVE_INFINITY ? 0 : age;
      nextSwitch = timetable.rates().next(time + margin(time), end);
    }
    while (!coming.isEmpty() && coming.element().time <= passed) {
      age = Math.min(age, coming.remove().age);
    }
    echo(time, age);
    if (age < generations && !field.recall.isEmpty()) {
      field.recall.marks.add(time, age, field.history);
    }
    double next = Math.min(nextSwitch, coming.isEmpty() ? end : coming.element().time);
    return next < end - margin(end) ? next : end;
  }

  /** Makes the present a breakpoint, because a threshold has switched the rates. */
  void addSwitch(double time) {
    add(time, 0);
  }

  private void echo(double time, int age) {
    for (int i = 0; age < generations && i < lags.length; i++) {
      if (lags[i] > margin(time)) {
        add(time + lags[i], age + 1);
      }
    }
  }

  void add(double time, int age) {
    if (time < end) {
      coming.add(new Echo(time, age));
    }
  }
}
