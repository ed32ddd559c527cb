package org.trophic.numerics.ode;

import java.util.Arrays;

/**
 * What the additive method adds to the reactions: the {@link Spreading}, and any {@link Motion}.
 */
final class Dispersal {
  /** The share of a step over which the slope of a held value is taken. */
  private static final double INSTANT = 1e-6;

  /** After a step with this error, the next is as long. */
  private static final double UNCHANGED = 0.5;

  /** Fewer implicit attempts than this between explicit ones were in vain. */
  private static final int BRIEF = 4;

  private static final int LONGEST_WAIT = 1_024;

  private final Field field;
  private final Spreading spreading;
  private final boolean isCompact;

  private final double cost;

  /**
   * The attempts since the last that was explicit in all fields, and how many more must be that.
   */
  private long implicitAttempts;

  private long explicitAhead;
  private long wait;

  Dispersal(Field field, Diffusion diffusion) {
    this.field = field;
    spreading = new Spreading(diffusion);
    isCompact = diffusion.compact();
    cost = spreading.implicitCost();
  }

  /** Chooses the schemes for a step from this time, and says whether the rates may have jumped. */
  boolean choose(double time) {
    return spreading.choose(time) || field.motion != null && field.confined(time) != time;
  }

  /**
   * The longest step that is explicit in all fields, if that pays in place of a longer one; else 0.
   *
   * @param reach how long the steps could become, as far as their errors tell
   */
  double explicitFor(double size, double reach) {
    double longest = field.motion == null ? spreading.longestExplicit() : 0;
    return size > longest && (reach < cost * longest || cost > 1 && explicitAhead > 0)
        ? longest
        : 0;
  }

  /**
   * Chooses the explicit fields for a step; an infinite one has none. Each quick return from
   * implicit steps doubles the wait for the next, since an explicit step's error says little of
   * theirs.
   */
  void chooseExplicit(double size) {
    spreading.chooseExplicit(size);
    if (!spreading.allowsExplicit(size)) {
      implicitAttempts++;
      explicitAhead = 0;
    } else if (implicitAttempts > 0) {
      wait = implicitAttempts < BRIEF ? Math.min(LONGEST_WAIT, 2 * wait + 2) : 0;
      explicitAhead = wait;
      implicitAttempts = 0;
    } else {
      explicitAhead--;
    }
  }

  /** Whether the last attempt solved for anything. */
  boolean wasImplicit() {
    return implicitAttempts > 0 || field.motion != null;
  }

  /** See {@link Spreading#isPlainlyExplicit}. */
  boolean isPlainlyExplicit() {
    return spreading.isPlainlyExplicit();
  }

  boolean isExplicit(int species) {
    return spreading.isExplicit(species);
  }

  /** Adds the rates of change by diffusion of the explicit fields. */
  void addExplicit(double[] state, double[] rates) {
    spreading.addRates(state, rates, false);
  }

  /** Makes the start of a step fit the edges, and sets its rates of change by movement. */
  void begin(Step step, boolean afresh, double[] rates) {
    Arrays.fill(rates, 0);
    spreading.addRates(step.start, rates, true);
    if (field.motion instanceof Motion motion) {
      double time = field.confined(step.time);
      if (motion.constrain(time, step.start)) {
        field.rates(time, step.start, step.startRates);
      }
      motion.begin(time, step.start, afresh, rates);
      double soon = time + Math.max(INSTANT * step.size, 4 * Math.ulp(time));
      motion.addHeldRates(step, time, field.confined(soon), rates);
    }
  }

  /** Replaces a state with the end of an implicit Euler step from it, which arrives at a time. */
  void solve(double time, double duration, double[] state) {
    spreading.solve(duration, state, true);
    if (field.motion instanceof Motion motion) {
      motion.solve(field.confined(time), duration, state);
    }
  }

  /**
   * Makes the end of a step fit the edges, and lifts what is below 0 by up to a share of its peak.
   */
  void finish(Step step, double share) {
    if (field.motion instanceof Motion motion) {
      motion.constrain(field.confined(step.time + step.size), step.end);
      motion.level(step.end, share);
    }
  }

  /**
   * Passes an error estimate through a stage's solve, which leaves out the ripples that the next
   * step would smooth away. Beside a sharp front, those would hold a fast diffuser's steps to a
   * quarter. Other movement is left out, since it may follow a change within a long step.
   */
  void damp(double duration, double[] errors) {
    if (isCompact) {
      spreading.solve(duration, errors, false);
    }
  }

  /** See {@link Motion#ease}. */
  void ease(Step step, double[] errors) {
    if (field.motion instanceof Motion motion) {
      motion.ease(step, errors);
    }
  }

  /**
   * The least error that a step counts as having. While the far tail of a crowd still drains fast,
   * that keeps the steps from growing, so that it too settles at its true, positive level.
   */
  double leastError(Step step) {
    return field.motion instanceof Motion motion && motion.isDraining(step) ? UNCHANGED : 0;
  }

  /** See {@link Spreading#watch}. */
  void watch(Step step, int species, double limit) {
    spreading.watch(step, species, limit);
  }
}
