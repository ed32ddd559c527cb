package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Thresholds that lie in one place and so switch together, with how the state stands to them. */
final class Surface {
  /** A threshold whose function, less the level and times the sign, is positive above. */
  record Member(int threshold, double level, double sign) {}

  /** The first one speaks for all. */
  final List<Member> members = new ArrayList<>();

  /**
   * The share of the rates from above: 0 below, 1 above, and between them while the state slides.
   * It is NaN where the rates on the threshold itself apply.
   */
  double weight = Double.NaN;

  /** Whether the state spirals into it, rather than being driven there from both sides. */
  boolean averaged;

  /** 1 if the sides differ only in the second derivative of its function; otherwise 0. */
  int order;

  private final Sides sides;
  private Normal normal;

  private Surface(Sides sides, int threshold, double level) {
    this.sides = sides;
    members.add(new Member(threshold, level, 1));
    normal = sides.normal(threshold, 0);
  }

  /**
   * Adds thresholds that pass through a point to the surfaces there that they run along. A jump may
   * begin a new surface; anything else only switches along with one.
   */
  static void sort(Sides sides, BitSet thresholds, List<Surface> surfaces, Point point) {
    for (boolean jumps : new boolean[] {true, false}) {
      for (int k = thresholds.nextSetBit(0); k >= 0; k = thresholds.nextSetBit(k + 1)) {
        if (sides.switching.jumps(k) == jumps && (jumps || !surfaces.isEmpty())) {
          Normal normal = point.on(sides.normal(k, 0));
          double level = sides.level(k, normal.value);
          if (!join(k, level, normal, surfaces, point) && jumps) {
            surfaces.add(new Surface(sides, k, level));
          }
        }
      }
    }
  }

  private static boolean join(
      int threshold, double level, Normal normal, List<Surface> surfaces, Point point) {
    for (Surface surface : surfaces) {
      double sign = point.on(surface.sides.normal(surface.threshold(), 0)).alignment(normal);
      if (sign != 0) {
        surface.members.add(new Member(threshold, level, sign * surface.sign()));
        return true;
      }
    }
    return false;
  }

  int threshold() {
    return members.getFirst().threshold();
  }

  IntStream thresholds() {
    return members.stream().mapToInt(Member::threshold);
  }

  double sign() {
    return members.getFirst().sign();
  }

  /** Of the function that sliding keeps constant. */
  Normal normal() {
    return normal;
  }

  /** The value at which sliding keeps it. */
  double level() {
    return order == 0 ? members.getFirst().level() : 0;
  }

  boolean slides() {
    return weight > 0 && weight < 1;
  }

  /** Sets a weight, if it is a number, which rounding must not turn into a side. */
  void slideWith(double share) {
    weight = Double.isNaN(share) ? weight : inside(share);
  }

  static double inside(double share) {
    return Math.clamp(share, Double.MIN_NORMAL, Math.nextDown(1.0));
  }

  void setOrder(int newOrder) {
    order = newOrder;
    normal = sides.normal(threshold(), order);
  }

  /** Ends the sliding, on the side that a weight is nearer to. */
  void release(double towards) {
    weight = towards > 0.5 ? 1 : 0;
    averaged = false;
    setOrder(0);
  }

  /** Holds all members below for 0, above for 1, and on their levels for NaN. */
  void hold(double side) {
    double offset = Double.isNaN(side) ? 0 : side - 0.5;
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      sides.hold(member.threshold(), member.level() + member.sign() * offset);
    }
  }

  /** Swaps above and below. */
  void reverse() {
    members.replaceAll(member -> new Member(member.threshold(), member.level(), -member.sign()));
    weight = 1 - weight;
  }

  boolean interactsWith(Surface other) {
    for (Member own : members) {
      for (Member member : other.members) {
        if (sides.switching.interact(own.threshold(), member.threshold())) {
          return true;
        }
      }
    }
    return false;
  }
}
