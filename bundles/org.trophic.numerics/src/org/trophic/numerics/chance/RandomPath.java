package org.trophic.numerics.chance;

import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A path that chance decides, which is read at ascending times. Those times have no effect on it.
 * One object serves for one run after another, on one thread.
 */
public abstract class RandomPath {
  /** Why a path broke off, at which component or process, and with what value. */
  public record Failure(Cause cause, int index, double value) {}

  /** What can go wrong, apart from events. */
  public enum Cause {
    BLOW_UP,
    UNDEFINED,
    STALLED,
    /** The rest would take more steps or occurrences than the value. */
    TOO_LONG,
    /** A process's rate is negative, or no number. */
    BAD_RATE
  }

  protected final Occasions occasions;
  private Optional<Failure> failure = Optional.empty();

  protected RandomPath(Occasions occasions) {
    this.occasions = occasions;
  }

  /** Starts a run, which keeps the generator. */
  public final void begin(RandomGenerator random, double[] start) {
    failure = Optional.empty();
    restart(random, start);
  }

  protected abstract void restart(RandomGenerator random, double[] start);

  /** Finds the state at a time, after any jump then; or says that the path has ended before. */
  public abstract boolean read(double time);

  /** The state at the last reading, in the path's own array. */
  public abstract double[] state();

  /** The delayed values that go with the last reading. */
  public abstract double[] delayed(double time, double[] state);

  /** The next time at which the path bends or jumps, after the last reading. */
  public abstract double corner();

  /** Whether it may jump at that corner. */
  public abstract boolean jumpsAtCorner();

  /** The time of the last step or jump. If the path has ended, it can be read there. */
  public abstract double time();

  /** When a component that is 0 at the last reading fell to it; otherwise NaN. */
  public abstract double emptied(int component);

  public abstract long steps();

  public final Optional<Failure> failure() {
    return failure;
  }

  protected final void fail(Cause cause, int index, double value) {
    failure = Optional.of(new Failure(cause, index, value));
  }

  protected final boolean hasEnded() {
    return failure.isPresent() || occasions.ending().isPresent();
  }

  /**
   * A reading includes what happens until then, since t > 5 turns true a rounding error after 5.
   */
  protected static double justAfter(double time) {
    return time + 4 * Math.ulp(time);
  }
}
