package org.trophic.numerics.ode;

/** Puts a state on the thresholds that it has reached, and tells the settlement how near it is. */
final class Landing {
  /** A state is put exactly on a threshold from within this many rounding errors. */
  private static final double SNAP = 64 * Normal.EPSILON;

  /** A function that ends further from its level, as a share of its range, has jumped across. */
  private static final double REACHED = 1e-6;

  /** So many of the shortest steps. */
  private static final double AWAY = 1e6;

  private final Sides sides;
  private final Settlement settlement;
  private final Step step;
  private final double tolerance;
  private final double[] scales;
  private double lastClearing = Double.NEGATIVE_INFINITY;

  Landing(Regime regime, Step step, double tolerance) {
    sides = regime.sides;
    settlement = regime.settlement;
    this.step = step;
    this.tolerance = tolerance;
    scales = new double[step.start.length];
  }

  /** Notes the sizes of the components in a step, before it is cut. */
  void measure() {
    for (int i = 0; i < scales.length; i++) {
      scales[i] = Math.max(Math.abs(step.start[i]), Math.abs(step.end[i]));
    }
  }

  /** On the threshold at which a search has ended the step. */
  void onThreshold(ExitSearch search, Point point) {
    int k = search.which;
    double level = search.limit();
    Normal normal = point.on(sides.normal(k, 0));
    // A state that is leaving a threshold on which it rested must not be put back.
    if (sides.held(k) != level) {
      normal.snap(level, point.state(), scales, SNAP);
    }
    double residual = Math.abs(point.on(normal).value - level);
    double range = Math.abs(search.start[k] - level) + Math.abs(search.end[k] - level);
    if (residual <= REACHED * range + 2 * search.slack[k]) {
      settlement.allow(k, 0, residual);
    } else {
      settlement.deny(k);
    }
  }

  /**
   * Removes a slide's drift, takes the weights there as the next guess, and says whether the state
   * is still near all its thresholds.
   */
  boolean onSlide(Slide slide, Point point, double shortestStep) {
    for (Surface surface : slide.surfaces) {
      if (surface.order > 0) {
        Surface.Member first = surface.members.getFirst();
        point
            .on(sides.normal(first.threshold(), 0))
            .snap(first.level(), point.state(), scales, 100 * tolerance);
      }
    }
    slide.project(point, step.size / 100 + shortestStep);
    boolean near = true;
    for (int j = 0; j < slide.size; j++) {
      slide.surfaces.get(j).slideWith(slide.weights[j]);
      near &= allow(slide.surfaces.get(j), point);
    }
    return near;
  }

  /** Lets the state count as lying on a surface, and says whether it is near all its members. */
  boolean allow(Surface surface, Point point) {
    boolean near = true;
    for (Surface.Member member : surface.members) {
      Normal normal = point.on(sides.normal(member.threshold(), 0));
      double residual = Math.abs(normal.value - member.level());
      boolean own = residual <= Math.max(tolerance, 1e-10) * normal.magnitude;
      settlement.allow(member.threshold(), 0, own ? residual : 0);
      near &= own;
    }
    if (surface.order > 0) {
      settlement.allow(surface.threshold(), 1, point.on(surface.normal()).value);
    }
    return near;
  }

  /**
   * When even the shortest step fails, clears the variables that thresholds read and that are about
   * to hit zero, and says if any is. No error relative to them could be met on the way.
   */
  boolean onZero() {
    // If the last clearing did not get the run away, the rates are singular there.
    if (step.time < lastClearing + AWAY * step.size) {
      return false;
    }
    for (int i : sides.switching.thresholds().components()) {
      if (Extinctions.isArriving(step, i)) {
        lastClearing = step.time;
        step.start[i] = 0;
      }
    }
    return lastClearing == step.time;
  }
}
