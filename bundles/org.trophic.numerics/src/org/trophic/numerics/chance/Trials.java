package org.trophic.numerics.chance;

/**
 * How an exact path finds its occurrences. Trials come at a constant rate, and each may be one. A
 * rate of NaN says that a process is faulty.
 */
interface Trials {
  int MISS = -1;
  int FAULT = -2;

  /** Forgets the last run. */
  default void begin() {}

  /** The rate of trials from a point on, where the processes have just found their total. */
  double renew(double time, double[] state, double total);

  /** The same after an occurrence. */
  double renewAfter(int fired, double time, double[] state);

  /** The process on which a level below that rate falls, or a {@link #MISS} or a {@link #FAULT}. */
  int at(double level, double time, double[] state);

  /** When that rate must be renewed, even if nothing occurs. */
  default double expiry() {
    return Double.POSITIVE_INFINITY;
  }

  /** Gillespie's direct method, where every trial is an occurrence. */
  record Direct(Processes processes) implements Trials {
    @Override
    public double renew(double time, double[] state, double total) {
      return total;
    }

    @Override
    public double renewAfter(int fired, double time, double[] state) {
      return processes.total(time, state, JumpPath.NO_DELAYS);
    }

    @Override
    public int at(double level, double time, double[] state) {
      return processes.at(level);
    }
  }
}
