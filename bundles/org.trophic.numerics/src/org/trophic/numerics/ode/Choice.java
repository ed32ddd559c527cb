package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Chooses how the state goes on from surfaces that it lies on: across, back, or along. Each is
 * decided by the speeds across it on its two sides, in turn, until the others' choices suit it.
 */
record Choice(Sides sides, Point point, BiConsumer<Remark.Kind, Surface> remarks) {
  private static final int MOST_ROUNDS = 100;
  private static final int LONGEST_CYCLE = 8;
  private static final double SETTLED = 1e-9;

  /** Sets the weights, which say at first where the state has come from, and holds the sides. */
  void make(List<Surface> surfaces) {
    surfaces.forEach(surface -> surface.hold(surface.slides() ? 0 : surface.weight));
    List<Surface> slid = sliding(surfaces);
    if (slid.size() == 1 && slid.getFirst().order == 0) {
      slid.getFirst().averaged = false;
    }
    var changed = new ArrayList<>(surfaces);
    for (int round = 0; !changed.isEmpty() && round < MOST_ROUNDS; round++) {
      // In the last rounds all changes are gathered, since a cycle of choices takes several.
      if (round <= MOST_ROUNDS - LONGEST_CYCLE) {
        changed.clear();
      }
      for (Surface surface : surfaces) {
        List<Surface> others = sliding(surfaces);
        others.remove(surface);
        if (isCrowded(others)) {
          return;
        }
        double before = surface.weight;
        surface.weight =
            surface.averaged
                ? follow(surface, others)
                : decide(surface, others, slid.contains(surface));
        surface.hold(surface.slides() ? 0 : surface.weight);
        if (surfaces.size() > 1
            && (Math.abs(surface.weight - before) > SETTLED
                || Double.isNaN(before) != Double.isNaN(surface.weight))) {
          changed.add(surface);
        }
      }
    }
    if (!changed.isEmpty()) {
      slideOnAll(
          surfaces.stream().filter(each -> each.slides() || changed.contains(each)).toList());
    }
    while (!isCrowded(sliding(surfaces)) && releaseOne(sliding(surfaces))) {
      // The others' weights change with each release.
    }
  }

  static List<Surface> sliding(List<Surface> surfaces) {
    var sliding = new ArrayList<>(surfaces);
    sliding.removeIf(surface -> !surface.slides());
    return sliding;
  }

  /** If every choice undoes another, the flow winds round the surfaces' meeting and stays there. */
  private void slideOnAll(List<Surface> surfaces) {
    if (isCrowded(surfaces)) {
      return;
    }
    double[] before = surfaces.stream().mapToDouble(surface -> surface.weight).toArray();
    surfaces.forEach(surface -> surface.weight = 0.5);
    double[] wanted = wantedWeights(new Slide(sides, surfaces), point);
    boolean stays = Arrays.stream(wanted).allMatch(weight -> weight > 0 && weight < 1);
    for (int j = 0; j < wanted.length; j++) {
      Surface surface = surfaces.get(j);
      surface.averaged |= stays;
      surface.weight = stays ? wanted[j] : before[j];
      surface.hold(surface.slides() ? 0 : surface.weight);
    }
  }

  private boolean isCrowded(List<Surface> sliding) {
    if (sliding.size() <= Blend.MOST_INTERACTING) {
      return false;
    }
    List<Integer> largest =
        Blend.groups(sliding).stream().max(Comparator.comparingInt(List::size)).orElseThrow();
    if (largest.size() > Blend.MOST_INTERACTING) {
      remarks.accept(Remark.Kind.CROWDED, sliding.get(largest.getFirst()));
    }
    return largest.size() > Blend.MOST_INTERACTING;
  }

  /** The weight of a surface whose two sides alone say nothing, given those of all that slide. */
  private double follow(Surface surface, List<Surface> others) {
    others.add(surface);
    var slide = new Slide(sides, others);
    slide.solve(point.time(), point.state(), point.delayed());
    double weight = slide.weights[slide.size - 1];
    return Double.isNaN(weight) ? surface.weight : Surface.inside(weight);
  }

  private double decide(Surface surface, List<Surface> others, boolean slid) {
    var blend = new Blend(others, sides::rates, point.state().length);
    double[] weights = others.stream().mapToDouble(other -> other.weight).toArray();
    double[] fromBelow = rates(surface, 0, blend, weights);
    double[] fromAbove = rates(surface, 1, blend, weights);
    for (int i : sides.field.nonNegative) {
      if (point.state()[i] == 0 && fromBelow[i] <= 0 && fromAbove[i] <= 0) {
        fromBelow[i] = 0;
        fromAbove[i] = 0;
      }
    }
    double below = speed(surface, 0, fromBelow);
    double above = speed(surface, 1, fromAbove);
    if (below > 0 && above < 0) {
      return Surface.inside(1 / (1 - above / below));
    }
    // Where it has no speed it has not arrived: it only nears the surface without end.
    if (surface.weight == 0 && below <= 0 || surface.weight == 1 && above >= 0) {
      return surface.weight;
    }
    if (below != 0 && Math.signum(below) == Math.signum(above)) {
      return below > 0 ? 1 : 0;
    }
    double offset = surface.sign() * (surface.normal().value - surface.level());
    if (below < 0 && above > 0 && (slid || offset == 0)) {
      remarks.accept(slid ? Remark.Kind.REPELLED : Remark.Kind.FORK, surface);
    }
    double[] written = rates(surface, Double.NaN, blend, weights);
    for (int i : sides.field.nonNegative) {
      written[i] = point.state()[i] == 0 ? Math.max(0, written[i]) : written[i];
    }
    double on = offset == 0 ? speed(surface, Double.NaN, written) : offset;
    return on == 0 ? Double.NaN : below > 0 || above >= 0 && on > 0 ? 1 : 0;
  }

  private double[] rates(Surface surface, double side, Blend others, double[] weights) {
    surface.hold(side);
    double[] rates = new double[point.state().length];
    others.sample(point.time(), point.state(), point.delayed()).mean(weights, rates);
    return rates;
  }

  /** How fast some rates carry the state upwards through a surface; 0 within rounding error. */
  private double speed(Surface surface, double side, double[] rates) {
    surface.hold(side);
    double[] errors = new double[point.state().length];
    point.evaluate(sides.switching::roundingErrors, errors);
    Normal normal = point.on(surface.normal());
    double speed = surface.sign() * (normal.along(rates) + normal.drift);
    double noise = Slide.NOISE * (normal.reach(errors) + Math.abs(normal.drift));
    return Math.abs(speed) > (Double.isFinite(noise) ? noise : 0) ? speed : 0;
  }

  /** Solves for the weights together, and lets go of the surface that can least be held. */
  private boolean releaseOne(List<Surface> sliding) {
    if (sliding.isEmpty()) {
      return false;
    }
    var slide = new Slide(sides, sliding);
    double[] wanted = wantedWeights(slide, point);
    int worst = 0;
    for (int j = 0; j < wanted.length; j++) {
      worst = Math.abs(wanted[j] - 0.5) < Math.abs(wanted[worst] - 0.5) ? worst : j;
    }
    if (wanted[worst] >= 0 && wanted[worst] <= 1) {
      return false;
    }
    sliding.get(worst).release(wanted[worst]);
    sliding.get(worst).hold(sliding.get(worst).weight);
    return true;
  }

  /** A slide's weights; where none stops the motion across a surface, one far to that side. */
  static double[] wantedWeights(Slide slide, Point point) {
    double[] errors = new double[point.state().length];
    point.evaluate(slide::sideErrors, errors);
    double[] wanted = slide.weights.clone();
    for (int j = 0; j < wanted.length; j++) {
      if (!(Math.abs(slide.speed(j)) <= slide.negligibleSpeed(j, errors))) {
        wanted[j] = slide.surfaces.get(j).sign() * slide.speed(j) > 0 ? 2 : -1;
      }
    }
    return wanted;
  }
}
