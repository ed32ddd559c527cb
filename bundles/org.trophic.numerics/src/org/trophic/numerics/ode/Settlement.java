package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Holds every threshold on its right side, wherever that may have changed. Most are far from the
 * state, which then decides; those that it lies on are left to a {@link Choice}, the inner first.
 */
final class Settlement {
  /** Within this many rounding errors, the state lies on a threshold. */
  private static final double NEAR = 256 * Normal.EPSILON;

  /** How far from its level each function was left when the state was last put on it. */
  private final double[] residuals;

  private final double[] speedResiduals;

  private final Sides sides;
  private final BiConsumer<Remark.Kind, Surface> remarks;
  private final double[] values;
  private final double[] magnitudes;
  private final BitSet near = new BitSet();
  private final BitSet decided = new BitSet();

  Settlement(Sides sides, BiConsumer<Remark.Kind, Surface> remarks) {
    this.sides = sides;
    this.remarks = remarks;
    residuals = new double[sides.count];
    speedResiduals = new double[sides.count];
    values = new double[sides.count];
    magnitudes = new double[sides.count];
  }

  /** Counts the state as lying on a threshold at this distance from it, for the next settling. */
  void allow(int threshold, int order, double residual) {
    (order == 0 ? residuals : speedResiduals)[threshold] = Math.abs(residual);
  }

  /** Counts the state as off a threshold whose function has jumped across its level. */
  void deny(int threshold) {
    residuals[threshold] = Double.NEGATIVE_INFINITY;
  }

  /** Forgets where the state came from, for the thresholds that it lies on exactly. */
  void forgetArrivals(Point point) {
    point.evaluate(sides.switching.thresholds()::values, values);
    for (int k = 0; k < sides.count; k++) {
      if (values[k] == 0) {
        sides.hold(k, Sides.FREE);
      }
    }
  }

  /**
   * Takes the surfaces along which the state slid, and gives those along which it will. The last
   * thresholds are left free.
   */
  List<Surface> settle(Point point, List<Surface> slid, BitSet unheld) {
    for (Surface surface : slid) {
      surface.members.forEach(member -> sides.hold(member.threshold(), Sides.FREE));
      if (!surface.slides()) {
        surface.hold(surface.weight);
      }
    }
    double[] before = sides.copy();
    var surfaces = new ArrayList<Surface>();
    decided.clear();
    decided.or(unheld);
    unheld.stream().forEach(k -> sides.hold(k, Sides.FREE));
    for (BitSet next = place(point, before, surfaces);
        !next.isEmpty();
        next = place(point, before, surfaces)) {
      decided.or(next);
      for (Surface surface : slid) {
        if (surface.slides() && isStillOn(surface, next, point)) {
          surfaces.add(surface);
          surface.thresholds().forEach(next::clear);
        }
      }
      gather(next, point, before, surfaces);
      surfaces.forEach(this::freeAround);
      new Choice(sides, point, remarks).make(surfaces);
    }
    Arrays.fill(residuals, 0);
    Arrays.fill(speedResiduals, 0);

    return Choice.sliding(surfaces);
  }

  /** Holds what is not yet decided, and gives the thresholds that can be decided next. */
  private BitSet place(Point point, double[] before, List<Surface> surfaces) {
    var free = new BitSet();
    Choice.sliding(surfaces).forEach(surface -> free.or(freeAround(surface)));
    var open = new BitSet();
    open.set(0, sides.count);
    open.andNot(decided);
    open.andNot(free);
    // A function that contains other thresholds is right only once those are.
    boolean changed = !open.isEmpty();
    for (int pass = 0; changed && pass <= sides.count; pass++) {
      changed = false;
      point.evaluate(sides.switching.thresholds()::values, values);
      point.evaluate(sides.switching.thresholds()::roundingErrors, magnitudes);
      for (int k = open.nextSetBit(0); k >= 0; k = open.nextSetBit(k + 1)) {
        double level = sides.level(k, values[k]);
        double magnitude = Double.isFinite(magnitudes[k]) ? magnitudes[k] : 0;
        near.set(k, Math.abs(values[k] - level) <= NEAR * magnitude + 2 * residuals[k]);
        double side =
            near.get(k) && Math.abs(before[k] - level) < 1
                ? before[k]
                : level + Math.signum(values[k] - level) / 2;
        changed |= Double.compare(side, sides.held(k)) != 0;
        sides.hold(k, side);
      }
    }
    open.and(near);

    open.stream().forEach(k -> Arrays.stream(sides.around(k)).forEach(free::set));
    open.andNot(free);
    return open;
  }

  private BitSet freeAround(Surface surface) {
    var freed = new BitSet();
    for (Surface.Member member : surface.members) {
      for (int outer : sides.around(member.threshold())) {
        if (!decided.get(outer)) {
          freed.set(outer);
          sides.hold(outer, Sides.FREE);
        }
      }
    }
    return freed;
  }

  private boolean isStillOn(Surface surface, BitSet thresholds, Point point) {
    Normal normal = point.on(surface.normal());
    for (Surface.Member member : surface.members) {
      int k = member.threshold();
      if (!thresholds.get(k) || sides.level(k, values[k]) != member.level()) {
        return false;
      }
    }
    double allowed = NEAR * normal.magnitude + 2 * speedResiduals[surface.threshold()];
    return surface.order == 0 || Math.abs(normal.value) <= allowed;
  }

  /** Sorts thresholds into surfaces, and notes the side from which each new one was reached. */
  private void gather(BitSet thresholds, Point point, double[] before, List<Surface> surfaces) {
    int known = surfaces.size();
    Surface.sort(sides, thresholds, surfaces, point);
    for (Surface surface : surfaces.subList(known, surfaces.size())) {
      double offset = before[surface.threshold()] - surface.level();
      surface.weight = Math.abs(offset) == 0.5 ? offset + 0.5 : Double.NaN;
    }
  }
}
