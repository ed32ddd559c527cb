package org.trophic.solver.attractor;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.OrbitDiagram;

/**
 * Where one run at one value ended up.
 *
 * @param whole whether the points are all that there are
 * @param points each the time and then the declared states
 * @param scales for each declared state, a size beside which a millionth is nothing
 * @param end from which another run can go on
 */
record Visit(
    OrbitDiagram.Regime regime,
    List<String> survivors,
    double period,
    boolean whole,
    List<double[]> points,
    double[] scales,
    Optional<Handover> end) {
  /** Shares of a state's size, within which two points are one. */
  private static final double SAME = 1e-3;

  private static final double NEAR = 0.05;

  static Visit failed(OrbitDiagram.Regime regime) {
    return new Visit(
        regime, List.of(), Double.NaN, false, List.of(), new double[0], Optional.empty());
  }

  /** Whether both are on one attractor, as far as their points can tell. */
  boolean isLike(Visit other) {
    if (regime.isFailure() || other.regime.isFailure()) {
      return regime == other.regime;
    }
    if (!regime.isConfirmed() || !other.regime.isConfirmed()) {
      return overlaps(other, NEAR);
    }
    if (regime != other.regime || !survivors.equals(other.survivors)) {
      return false;
    }
    return whole && other.whole ? covers(other) && other.covers(this) : overlaps(other, SAME);
  }

  private boolean covers(Visit other) {
    double[] sizes = sizes(other);
    return other.points.stream()
        .allMatch(
            theirs ->
                points.stream()
                    .anyMatch(
                        own ->
                            Vectors.all(
                                sizes.length,
                                i -> !(Math.abs(own[i + 1] - theirs[i + 1]) > SAME * sizes[i]))));
  }

  private boolean overlaps(Visit other, double share) {
    if (points.isEmpty() || other.points.isEmpty()) {
      return points.size() == other.points.size();
    }
    double[] sizes = sizes(other);
    return Vectors.all(
        sizes.length,
        i ->
            !(Math.max(
                    range(i).getMin() - other.range(i).getMax(),
                    other.range(i).getMin() - range(i).getMax())
                > share * sizes[i]));
  }

  private double[] sizes(Visit other) {
    return Vectors.of(
        scales.length,
        i ->
            Stream.concat(points.stream(), other.points.stream())
                .mapToDouble(point -> Math.abs(point[i + 1]))
                .reduce(1e-3 * scales[i], Math::max));
  }

  private DoubleSummaryStatistics range(int state) {
    return points.stream().mapToDouble(point -> point[state + 1]).summaryStatistics();
  }
}
