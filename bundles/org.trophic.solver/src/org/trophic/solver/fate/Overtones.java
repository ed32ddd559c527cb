package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds how often a cycle repeats within a time that is known to be a period. The terms of a
 * forcing do not tell: sin(t)^2 goes round twice as often as its sine.
 */
final class Overtones {
  private final Runner runner;
  private final Course course;
  private final int[] survivors;
  private final double period;

  /** The middle of each step, which are close wherever something happens. */
  private final List<Sample> samples = new ArrayList<>();

  private record Sample(double time, double[] levels) {}

  /** A claim that the samples come again after a part of the period. */
  private final class Claim {
    private final int count;
    private final double shift;
    private int next;

    Claim(int count) {
      this.count = count;
      shift = period + period / count;
    }

    boolean fails(double allowed) {
      for (; next < samples.size() && samples.get(next).time + shift <= course.time(); next++) {
        double[] known = samples.get(next).levels;
        double[] levels = course.levelsAt(samples.get(next).time + shift);
        for (int i : survivors) {
          if (course.gap(i, known[i], levels[i]) > allowed * course.roughness(i, known[i])) {
            return true;
          }
        }
      }
      return false;
    }
  }

  Overtones(Runner runner, BitSet lost, double period) {
    this.runner = runner;
    this.period = period;
    course = runner.course();
    survivors = course.survivors(lost).toArray();
  }

  /** The least period, from up to three more of the known one; NaN if the run ends before. */
  double leastPeriod(double swing) {
    double until = course.time() + period;
    int limit = 3 * runner.mostSteps();
    while (course.time() < until) {
      if (!runner.step(limit)) {
        return Double.NaN;
      }
      double time = (course.before() + Math.min(until, course.time())) / 2;
      samples.add(new Sample(time, course.levelsAt(time)));
    }
    double allowed = Math.max(3e-7, 1e-5 * Math.min(1, 10 * swing));
    var claims = new ArrayList<Claim>();
    // Every repeat takes a step or more. Each claim is taken up when its first sample is due.
    int count = samples.size();
    do {
      for (; count > 1 && until + period / count <= course.time(); count--) {
        claims.add(new Claim(count));
      }
      claims.removeIf(claim -> claim.fails(allowed));
      if (claims.isEmpty() ? count < 2 : claims.getFirst().next == samples.size()) {
        return claims.isEmpty() ? period : period / claims.getFirst().count;
      }
    } while (runner.step(limit));
    return Double.NaN;
  }
}
