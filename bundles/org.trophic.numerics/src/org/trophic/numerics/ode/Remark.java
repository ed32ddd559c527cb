package org.trophic.numerics.ode;

/**
 * Why a run stopped, or why it is less certain than its tolerance.
 *
 * @param threshold its number in the {@link Switching}, or -1; or the number of an event or a delay
 */
public record Remark(Kind kind, int threshold, double time, double size) {
  /** What happened. */
  public enum Kind {
    /** The state lay on a threshold that repels on both sides, and took the rates written there. */
    FORK(Status.RUNNING),
    /** It slid along thresholds that interact, where Filippov allows more than one motion. */
    CORNER(Status.RUNNING),
    /** A dying oscillation about a threshold, of this relative size, was replaced by its mean. */
    AVERAGED(Status.RUNNING),
    /** The threshold along which it slid began to repel on both sides. */
    REPELLED(Status.UNDEFINED),
    /** A condition reads a past in which the state slid along that condition's threshold. */
    SLID_BEFORE(Status.UNDEFINED),
    /** Crossings of a threshold accumulate, and no sliding motion continues them. */
    ENDLESS(Status.STALLED),
    /** It would slide along more thresholds that interact than this many. */
    CROWDED(Status.STALLED),
    /** The rest would take this many steps; a threshold is named if its crossings set the pace. */
    STEP_LIMIT(Status.STALLED),
    /** A varying lag turns negative. */
    NEGATIVE_LAG(Status.UNDEFINED),
    /** The moment that it reads is drawn to a jump of the past from both sides. */
    STUCK(Status.UNDEFINED),
    /** It reaches beyond the past that is kept, which is this long. */
    FORGOTTEN(Status.STALLED),
    /** An event ended the run, as it was meant to. */
    STOPPED(Status.FINISHED),
    /** An event would make this component negative, which it cannot be. */
    NEGATIVE(Status.UNDEFINED),
    /** An event would give this component a value that is not finite. */
    NOT_FINITE(Status.UNDEFINED),
    /** An event recurs at times that can no longer be told apart. */
    PILED_UP(Status.STALLED),
    /** An event recurs so often that the rest would take this many steps. */
    FREQUENT(Status.STALLED);

    /** How the run stands afterwards. */
    public final Status status;

    Kind(Status status) {
      this.status = status;
    }

    public boolean isOfLag() {
      return this == NEGATIVE_LAG || this == STUCK || this == FORGOTTEN;
    }

    public boolean isOfEvent() {
      return compareTo(STOPPED) >= 0;
    }
  }
}
