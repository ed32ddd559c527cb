package org.trophic.solver.bifurcation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.cycle.Orbits;
import org.trophic.solver.cycle.Solved;
import org.trophic.solver.stability.Face;

/**
 * A cycle whose period is so long that it stands for a homoclinic or heteroclinic loop (Doedel and
 * Kernevez 1986). Its parameter nears the loop's exponentially as the period grows.
 *
 * @param saddles the equilibria that it all but touches; none if it is not yet near a loop
 * @param gap the largest of its distances from them, as a share of its extent
 */
record Loop(Transect line, Face face, Solved cycle, List<double[]> saddles, double gap) {
  private static final double TOLERANCE = 2e-8;
  private static final int MOST_INTERVALS = 600;

  private static final Orbits.Held PERIOD = (problem, y) -> Vectors.unit(y.length, y.length - 2);

  static Loop of(Transect line, Face face, Solved cycle) {
    var passage = new Passage(face, cycle, line.parameters(cycle.position()));
    return of(line, face, cycle, passage, passage.saddles());
  }

  private static Loop of(
      Transect line, Face face, Solved cycle, Passage passage, List<double[]> saddles) {
    return new Loop(
        line, face, cycle, saddles, saddles.stream().mapToDouble(passage::gap).max().orElse(1));
  }

  double[] place() {
    return line.place(cycle.position());
  }

  /** The derivative of the unknowns by the logarithm of the period. */
  double[] slowing() {
    double[] tangent = cycle.point().tangent();
    return Vectors.times(1 / tangent[tangent.length - 2], tangent);
  }

  double drift() {
    return Collocation.parameter(slowing());
  }

  /**
   * An estimate from above of the distance from the true loop's position. Round a saddle-focus the
   * drift passes through 0 again and again, but the gap does not.
   */
  double error() {
    return Math.max(Math.abs(drift()), gap * gap);
  }

  /**
   * The same on a fine mesh, and with a longer period until the error is small, as far as can be.
   */
  Loop sharpened(double wanted) {
    Loop best = refined(cycle).map(fine -> of(line, face, fine)).orElse(this);
    for (int step = 0; step < 16 && !(best.error() < wanted); step++) {
      Loop from = best;
      Optional<Solved> longer = from.stretched(0.12).or(() -> from.stretched(0.03));
      if (longer.isEmpty()) {
        break;
      }
      best = of(line, face, longer.get());
    }
    return best;
  }

  private Optional<Solved> stretched(double logarithm) {
    return solved(line, Vectors.plus(cycle.y(), logarithm, slowing()));
  }

  /** The loop through the same saddles on another line, from a guess on this one's mesh. */
  Optional<Loop> moved(Transect other, double[] guess) {
    return solved(other, guess)
        .flatMap(
            found -> {
              var passage = new Passage(face, found, other.parameters(found.position()));
              List<double[]> followed =
                  saddles.stream().flatMap(saddle -> passage.settled(saddle).stream()).toList();
              return followed.size() < saddles.size()
                  ? Optional.empty()
                  : Optional.of(of(other, face, found, passage, followed));
            });
  }

  private Optional<Solved> solved(Transect on, double[] guess) {
    return on.orbits(face)
        .solve(cycle.mesh(), guess, PERIOD)
        .flatMap(Loop::refined)
        .filter(on.orbits(face)::isWithinReach);
  }

  private static Optional<Solved> refined(Solved rough) {
    return rough
        .remeshed(TOLERANCE, MOST_INTERVALS, PERIOD)
        .filter(
            fine ->
                fine.mesh().intervals() < MOST_INTERVALS || fine.fits(TOLERANCE, MOST_INTERVALS));
  }

  Bifurcation point() {
    return point(cycle.position(), saddles);
  }

  /** The loop as a point of a diagram, with a better position and the saddles there. */
  Bifurcation point(double free, List<double[]> states) {
    List<Map<String, Double>> named = states.stream().map(face.equations()::named).toList();
    Bifurcation.Type type =
        named.size() == 1 ? Bifurcation.Type.HOMOCLINIC : Bifurcation.Type.HETEROCLINIC;
    return new Bifurcation(
        type, line.values(free), named.getFirst(), Double.NaN, Double.NaN, Double.NaN, named);
  }
}
