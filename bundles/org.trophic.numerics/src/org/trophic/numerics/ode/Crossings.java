package org.trophic.numerics.ode;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Ends a step where its regime ceases to hold, and changes the regime before the next. Until then
 * the regime is the one that goes with the last step.
 */
final class Crossings {
  /** Once in so many switches, a floor is tried for whether its stairs matter. */
  private static final int STAIRS_CHECK = 31;

  final Regime regime;

  private final Sides sides;
  private final Field field;
  private final Step step;
  private final double tolerance;
  private final ThresholdWatch thresholds;
  private final Chatter chatter;
  private final FineStairs stairs;
  private final Landing landing;
  private final boolean[] absent;
  private @Nullable SlideWatch sliding;

  /** Where the step in hand leaves its regime, and the search that found that. */
  private double exit = ExitSearch.NONE;

  private ExitSearch finder;

  /** The threshold that was last met without changing its side, or -1. */
  private int rebounded = -1;

  private boolean unsettled;
  private boolean cleared;

  private long switches;

  Crossings(Switching switching, Field field, Step step, double tolerance, List<Remark> remarks) {
    this.field = field;
    this.step = step;
    this.tolerance = tolerance;
    sides = new Sides(switching, field);
    regime = new Regime(sides, step, remarks);
    thresholds = new ThresholdWatch(regime, step, tolerance);
    finder = thresholds.search;
    chatter = new Chatter(sides, tolerance);
    stairs = new FineStairs(sides, tolerance);
    landing = new Landing(regime, step, tolerance);
    absent = new boolean[step.start.length];
  }

  /** The threshold that set the pace of so many steps since the last call, or -1. */
  int pacemaker(long steps) {
    int threshold = 8 * switches > steps ? chatter.busiest() : regime.unheldJump();
    switches = 0;
    return threshold;
  }

  boolean clearArrivals() {
    cleared = landing.onZero();
    return cleared;
  }

  /**
   * Makes the regime right for the start of a step, and says whether it may have changed. A
   * breakpoint or a change of the state from outside disturbs it.
   */
  boolean begin(boolean disturbed, double shortestStep) {
    boolean arrived = cleared;
    cleared = false;
    for (int i : field.nonNegative) {
      arrived |= step.start[i] == 0 && !absent[i];
      absent[i] = step.start[i] == 0;
    }
    int met = exit <= 1 && finder == thresholds.search ? finder.which : -1;
    if (!(exit <= 1 || unsettled || arrived || disturbed)) {
      rebounded = -1;
      return false;
    }
    var point = new Point(field, field.confined(step.time), step.start);
    double side = met < 0 ? Sides.FREE : sides.held(met);
    List<Surface> surfaces = exit <= 1 ? leave(point, shortestStep) : regime.surfaces();
    if (arrived) {
      regime.settlement.forgetArrivals(point);
    }
    regime.settle(point, surfaces, stairs.thresholds);
    Slide slide = regime.slide();
    if (slide != null && !surfaces.containsAll(slide.surfaces)) {
      // Other thresholds may lie in the same place, which shows once the state is exactly there.
      landing.onSlide(slide, point, shortestStep);
      regime.settle(point, slide.surfaces, stairs.thresholds);
      slide = regime.slide();
    }
    sliding = slide == null ? null : new SlideWatch(slide, field, step);
    rebounded = met >= 0 && slide == null && sides.held(met) == side ? met : -1;
    unsettled = false;
    exit = ExitSearch.NONE;
    return true;
  }

  /** Takes in the switch that ended the last step, and gives the surfaces that may still hold. */
  private List<Surface> leave(Point point, double shortestStep) {
    List<Surface> surfaces = regime.surfaces();
    int threshold = finder.which;
    if (finder != thresholds.search) {
      threshold = surfaces.get(finder.which % surfaces.size()).threshold();
      if (finder.which < surfaces.size()) {
        surfaces.get(finder.which).release(finder.upwards ? 1 : 0);
      }
    } else if (!sides.switching.jumps(threshold)) {
      // At a kink both sides agree.
      sides.hold(threshold, finder.limit() + (finder.upwards ? 0.5 : -0.5));
    } else if (thresholds.strayed) {
      // Where a branch ends, as a root does, the state can arrive without any speed.
      sides.hold(threshold, Sides.FREE);
    }
    if (switches % STAIRS_CHECK == 0 && finder == thresholds.search) {
      stairs.consider(threshold, point);
    }
    if (chatter.quickens(threshold, point, shortestStep)) {
      List<Surface> averaged = chatter.average(point, Choice.sliding(surfaces));
      if (!averaged.isEmpty()) {
        averaged.forEach(surface -> landing.allow(surface, point));
        if (chatter.amplitude > tolerance) {
          regime.remark(Remark.Kind.AVERAGED, averaged.getLast().threshold(), chatter.amplitude);
        }
        return averaged;
      }
    }
    if (chatter.isEndless()) {
      regime.remark(Remark.Kind.ENDLESS, chatter.busiest(), 0);
    }
    return surfaces;
  }

  /** Looks for the regime's end in the step in hand, and says if the step may be cut there. */
  boolean inspect() {
    exit = thresholds.first();
    finder = thresholds.search;
    SlideWatch watch = sliding;
    boolean fit = watch == null || watch.fit(tolerance);
    if (watch != null && fit) {
      double end = watch.search.first();
      finder = end < exit ? watch.search : finder;
      exit = Math.min(exit, end);
    }
    // Stages that left a branch's domain have not sampled it, so the exit must be near the end.
    return fit && !(thresholds.strayed && exit < 0.9);
  }

  /** Forgets what was found in a step that is refused. */
  void withdraw() {
    exit = ExitSearch.NONE;
    sides.strayed = false;
  }

  /** Shortens the step to its regime, and gives the share that is kept, or {@code NONE}. */
  double cut() {
    landing.measure();
    if (exit < 1) {
      field.stateWithin(step, exit, step.end);
      step.shorten(exit);
    }
    return exit;
  }

  /** Puts the end of the step on the thresholds that it is at, and says whether there are any. */
  boolean land(double time, double shortestStep) {
    unsettled = thresholds.hasChangedDomain() | stairs.expire();
    Slide slide = regime.slide();
    if (slide == null && exit > 1) {
      return false;
    }
    var point = new Point(field, field.confined(time), step.end);
    if (slide != null) {
      unsettled |= !landing.onSlide(slide, point, shortestStep);
    }
    if (exit <= 1) {
      switches++;
    }
    // A state that goes on through a threshold, though it seemed to have no speed, is let through.
    if (exit <= 1 && finder == thresholds.search && finder.which != rebounded) {
      landing.onThreshold(finder, point);
    }
    return true;
  }
}
