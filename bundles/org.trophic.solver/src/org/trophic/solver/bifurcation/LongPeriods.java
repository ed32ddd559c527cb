package org.trophic.solver.bifurcation;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.cycle.Solved;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;

/** Tells what a branch of cycles runs into where its period grows without bound. */
record LongPeriods(ParameterAxis axis, Sketch sketch) {

  /** Marks what lies just beyond the last cycle of a branch, and says whether it could. */
  boolean mark(Face face, Solved last, double[] base) {
    Loop rough = Loop.of(Transect.along(axis, base), face, last);
    Optional<Bifurcation> found =
        saddleNode(rough).or(() -> resonance(rough)).or(() -> connection(rough));
    found.ifPresent(sketch::add);
    return found.isPresent();
  }

  /** Beside a fold on the cycle, the parameter's distance from it falls as 1/T^2. */
  private Optional<Bifurcation> saddleNode(Loop rough) {
    double limit = rough.cycle().position() + rough.drift() / 2;
    var passage = new Passage(rough.face(), rough.cycle(), rough.line().parameters(limit));
    Predicate<Bifurcation> isMet =
        fold ->
            Math.abs(axis.position(fold.values().getFirst()) - limit)
                < 0.2 * Math.abs(rough.drift()) + 1e-9;
    Predicate<Bifurcation> isOnCycle =
        fold ->
            passage.distance(
                    stateOf(fold, rough.face().equations(), passage.slowest()), passage.slowest())
                < Passage.NEAR;
    return sketch.points.stream()
        .filter(point -> point.type() == Bifurcation.Type.FOLD)
        .filter(isMet.and(isOnCycle))
        .findFirst()
        .map(
            fold ->
                new Bifurcation(
                    Bifurcation.Type.SADDLE_NODE_ON_CYCLE,
                    fold.values(),
                    fold.state(),
                    Double.NaN,
                    Double.NaN,
                    Double.NaN));
  }

  /** A point's state, with the hidden states taken from another. */
  static double[] stateOf(Bifurcation point, Equations equations, double[] other) {
    return Vectors.of(
        other.length,
        i ->
            point
                .state()
                .getOrDefault(equations.model().definition().states().get(i).name(), other[i]));
  }

  private Optional<Bifurcation> connection(Loop rough) {
    Loop loop = rough.sharpened(1e-9);
    if (loop.saddles().isEmpty() || !(loop.error() < 1e-4)) {
      return Optional.empty();
    }
    sketch.loops.add(loop);
    Bifurcation point = loop.point();
    double error = loop.error() * axis.slope(loop.cycle().position());
    if (error > 1e-6 * Math.max(Math.abs(point.values().getFirst()), 0.01 * axis.slope(0))) {
      sketch.notes.add(
          "The loop at %s may be out by as much as %s."
              .formatted(sketch.place(point.values()), Numbers.brief(error)));
    }
    return Optional.of(point);
  }

  /**
   * A loop that lies wholly in the boundary lasts as the parameter moves, and cycles near it only
   * as 1/T. They meet it where some times spent at the saddles leave each population's logarithm
   * unchanged, so that the matrix of invasion rates is singular (Hofbauer 1994).
   */
  private Optional<Bifurcation> resonance(Loop rough) {
    int[] rare =
        rough.face().members().stream()
            .filter(
                i ->
                    rough.face().equations().isPopulation(i)
                        && rough.saddles().stream().anyMatch(saddle -> saddle[i] == 0))
            .toArray();
    if (rare.length < 2 || rare.length != rough.saddles().size()) {
      return Optional.empty();
    }
    double limit = rough.cycle().position() + rough.drift();
    double reach = 0.5 * Math.abs(rough.drift()) + 1e-7;
    try {
      double root =
          new BrentSolver(1e-14, 1e-14, 0)
              .solve(200, free -> determinant(rough, rare, free), limit - reach, limit + reach);
      return Optional.of(rough.point(root, saddles(rough, root)));
    } catch (MathRuntimeException | ArithmeticException noRoot) {
      return Optional.empty();
    }
  }

  private static List<double[]> saddles(Loop loop, double free) {
    var passage = new Passage(loop.face(), loop.cycle(), loop.line().parameters(free));
    return loop.saddles().stream()
        .map(saddle -> passage.settled(saddle).orElseThrow(ArithmeticException::new))
        .toList();
  }

  private static double determinant(Loop loop, int[] rare, double free) {
    Equations equations = loop.face().equations();
    double[][] rates =
        saddles(loop, free).stream()
            .map(
                saddle -> {
                  double[][] jacobian =
                      equations.linearised(saddle, loop.line().parameters(free)).undelayed();
                  return Vectors.of(
                      rare.length, k -> saddle[rare[k]] == 0 ? jacobian[rare[k]][rare[k]] : 0);
                })
            .toArray(double[][]::new);
    return Eigenvalues.of(rates).stream().reduce(Complex.ONE, Complex::multiply).getReal();
  }
}
