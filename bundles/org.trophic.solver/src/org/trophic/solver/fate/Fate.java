package org.trophic.solver.fate;

import java.util.BitSet;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;

/**
 * Where a run ends up. States are numbered as in the model's core, and what is not known is NaN.
 *
 * @param lost the populations that are absent, or are confirmed to die out
 * @param state the equilibrium, or else the last state of the run
 * @param loops how many loops the cycle has in one period
 * @param exponent the largest Lyapunov exponent among the survivors; with none, the rate of their
 *     decline
 * @param status how the run stood, which tells of a failure
 * @param time how far it came
 */
public record Fate(
    Kind kind,
    BitSet lost,
    double[] state,
    double period,
    int loops,
    double exponent,
    Status status,
    double time) {

  /** What was confirmed. */
  public enum Kind {
    STEADY,
    CYCLE,
    CHAOTIC,
    QUASI_PERIODIC,
    /** Each loop takes longer than the last, and dips deeper: it nears a loop of saddles. */
    SLOWING,
    UNDECIDED
  }

  public boolean hasFailed() {
    return status.isFailure();
  }

  Fate withExponent(double other) {
    return new Fate(kind, lost, state, period, loops, other, status, time);
  }

  /** The face of the survivors. */
  public Face face(Equations equations, double[] scales) {
    var present = new BitSet();
    present.set(0, state.length);
    present.andNot(lost);
    return new Face(equations, present, scales);
  }
}
