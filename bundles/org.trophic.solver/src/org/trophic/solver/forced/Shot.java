package org.trophic.solver.forced;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.linear.Vectors;

/** A cycle, with the equations that it solves. */
public record Shot(Shooting curve, Curve.Point point) {
  public double[] y() {
    return point.y();
  }

  public Verdict judge() {
    return curve.judge(y());
  }

  /** The same cycle, over the fewest rounds in which it repeats. */
  Optional<Shot> shortest() {
    for (int count = 1; count < curve.count; count++) {
      if (curve.count % count == 0 && Vectors.distance(curve.shifted(y(), count), y()) < 1e-5) {
        return curve.lasting(count).close(y());
      }
    }
    return Optional.of(this);
  }

  /** This cycle's point with a few of some absent populations, in the shares in which they grow. */
  public double[] invaded(int[] states, double size) {
    return new Invasion(curve.round(y()), curve.count, curve.point(y())).invaded(states, size);
  }

  /** The same cycle in legs, if it can be cut. */
  public Shot inLegs() {
    Shooting cut = curve.inLegs(curve.point(y()), curve.positions(y()));
    if (cut == curve) {
      return this;
    }
    UnaryOperator<double[]> carried = y -> cut.unknowns(curve.point(y), curve.positions(y));
    double[] guess = carried.apply(y());
    double[] along = Vectors.minus(carried.apply(Vectors.plus(y(), 1e-6, point.tangent())), guess);
    return cut.close(guess, Vectors.times(1 / cut.length(along), along)).orElse(this);
  }
}
