package org.trophic.numerics.ode;

import java.util.Arrays;

/**
 * The times at which a derivative of the solution jumps, so that a step must end there: the start,
 * the switches of the rates and the history, and their echoes, a lag later and one order smoother
 * (Bellen and Zennaro, Numerical Methods for Delay Differential Equations, 2003).
 */
final class Breakpoints {
  /** With many lags the echoes multiply; the smoothest are then left to the error control. */
  private static final int MOST_ECHOES = 2_000;

  private final Dynamics dynamics;
  private final double end;
  private final double scale;
  private final double[] lags;
  private final int generations;
  private double nextSwitch = Double.NEGATIVE_INFINITY;

  /** A binary heap of the coming echoes. */
  private double[] times = new double[64];

  private int[] ages = new int[64];
  private int count;

  Breakpoints(Dynamics dynamics, double origin, double end, int order) {
    this.dynamics = dynamics;
    this.end = end;
    lags =
        dynamics.delays().stream()
            .mapToDouble(Dynamics.Delay::lag)
            .filter(lag -> lag > 0)
            .sorted()
            .distinct()
            .toArray();
    double reach = lags.length == 0 ? 0 : lags[lags.length - 1];
    scale =
        Math.max(Math.max(Math.abs(origin), Math.min(reach, end - origin)), 1e-9 * (end - origin));
    int depth = 1;
    for (double echoes = lags.length + 1;
        depth < order && echoes * lags.length < MOST_ECHOES * (depth + 1); ) {
      depth++;
      echoes = echoes * (lags.length + depth) / depth;
    }
    generations = depth;
    for (double lag : lags) {
      double to = Math.min(origin, end - lag);
      double time = origin - lag;
      while (time < to && count < MOST_ECHOES * lags.length) {
        time = dynamics.nextHistorySwitch(time + margin(time), to);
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
      nextSwitch = dynamics.nextSwitch(time + margin(time), end);
    }
    while (count > 0 && times[0] <= passed) {
      age = Math.min(age, ages[0]);
      removeFirst();
    }
    echo(time, age);
    double next = Math.min(nextSwitch, count > 0 ? times[0] : end);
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

  private void add(double time, int age) {
    if (time >= end) {
      return;
    }
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      ages = Arrays.copyOf(ages, 2 * count);
    }
    int hole = count++;
    for (; hole > 0 && times[(hole - 1) / 2] > time; hole = (hole - 1) / 2) {
      move((hole - 1) / 2, hole);
    }
    times[hole] = time;
    ages[hole] = age;
  }

  private void removeFirst() {
    count--;
    int hole = 0;
    for (int child = 1; child < count; child = 2 * hole + 1) {
      child += child + 1 < count && times[child + 1] < times[child] ? 1 : 0;
      if (times[child] >= times[count]) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    move(count, hole);
  }

  private void move(int from, int to) {
    times[to] = times[from];
    ages[to] = ages[from];
  }
}
