package org.trophic.solver.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Monitor;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * The largest Lyapunov exponent, as the trend in the logarithm of a small disturbance over the
 * second half of a run.
 */
final class LyapunovExponent {
  /**
   * Errors are controlled relatively, so a disturbance needs no rescaling until it nears the end of
   * the doubles.
   */
  private static final double FARTHEST = 550;

  private LyapunovExponent() {}

  static double of(DefinedModel disturbed, SweepPlan plan, Monitor monitor) {
    int declared = plan.model.definition().declared();
    double[] state = Memories.starts(disturbed, disturbed.centre());
    double[] first = Arrays.copyOfRange(state, declared, 2 * declared);
    var run =
        new Integration(
            new ModelDynamics(disturbed),
            plan.model.from(),
            state,
            plan.until,
            plan.tolerance,
            Scheme.AUTOMATIC);
    var samples = new Samples(plan.middle, plan.until - plan.middle);
    while ((run.steps() % 256 != 0 || !monitor.isCancelled()) && run.advance()) {
      run.stateAt(run.time(), state);
      double size = 0;
      for (int i = 0; i < declared; i++) {
        size += Math.abs(state[declared + i] / first[i]);
      }
      if (!(Math.abs(Math.log(size)) < FARTHEST)) {
        break;
      }
      samples.add(run.time(), Math.log(size));
    }
    return run.status() == Status.RUNNING || run.status() == Status.FINISHED
        ? samples.trend()
        : Double.NaN;
  }

  /** Evenly spaced samples, which thin themselves as the span grows. */
  private static final class Samples {
    private static final int MOST = 2_048;

    private final double from;
    private final double[] values = new double[MOST];
    private double spacing;
    private int count;
    private double lastTime;
    private double lastValue;

    Samples(double from, double span) {
      this.from = from;
      spacing = span * 1e-12;
    }

    void add(double time, double value) {
      while (from + count * spacing < time) {
        values[count] =
            value + (lastValue - value) * (time - from - count * spacing) / (time - lastTime);
        if (++count == MOST) {
          count /= 2;
          spacing *= 2;
          IntStream.range(0, count).forEach(i -> values[i] = values[2 * i]);
        }
      }
      lastTime = time;
      lastValue = value;
    }

    /**
     * The slope of the least-squares line, leaving out the first fifth, in which the disturbance
     * finds its direction.
     */
    double trend() {
      int first = count / 5;
      double centre = (first + count - 1) / 2.0;
      return IntStream.range(first, count).mapToDouble(i -> (i - centre) * values[i]).sum()
          / IntStream.range(first, count).mapToDouble(i -> (i - centre) * (i - centre)).sum()
          / spacing;
    }
  }
}
