package org.trophic.solver;

import java.util.List;
import org.trophic.model.text.Numbers;

/** Rows wanted from a simulation: at which times, and who takes them. */
public sealed interface Recording {
  /** Takes rows as they are computed. */
  interface Rows {
    /**
     * Takes the time, the declared states and the outputs. The array is reused for the next row.
     */
    void accept(double[] row);
  }

  Rows rows();

  /** At the start, then at this interval, and at the end. */
  record Every(double interval, Rows rows) implements Recording {
    /**
     * The interval that cuts a duration into equal parts, as a round number if it is nearly one.
     */
    public static double interval(double duration, int parts) {
      return duration > 0 ? Double.parseDouble(Numbers.rounded(duration / parts, 15)) : 1;
    }
  }

  /** At these times alone, in ascending order. */
  record At(List<Double> times, Rows rows) implements Recording {
    public At {
      times = times.stream().sorted().toList();
    }
  }

  /** As densely as a smooth curve needs, with every peak. */
  record Curve(Rows rows) implements Recording {}

  /**
   * The fields of a spatial model in place of their means: after the time, each state and output at
   * every node of the {@linkplain Solver#grid grid}.
   */
  record Fields(Recording times) implements Recording {
    @Override
    public Rows rows() {
      return times.rows();
    }
  }
}
