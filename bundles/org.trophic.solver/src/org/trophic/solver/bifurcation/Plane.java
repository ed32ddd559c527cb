package org.trophic.solver.bifurcation;

import java.util.ArrayList;
import java.util.List;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Outcome;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;

/**
 * Looks for the curves of bifurcations in a plane of two parameters, along lines across it. A curve
 * that is not closed either comes in at an edge or begins on another curve, so there are lines
 * along the edges, and on all four sides of each place where curves meet.
 */
record Plane(
    Equations equations,
    List<ParameterAxis> axes,
    List<EquilibriumSearch.Found> known,
    double[] scales,
    Sketch sketch) {
  /**
   * Shares of each side; none is round or right on an edge, where a model is apt to be degenerate.
   */
  private static final double[] LINES = {0.5113, 0.00013, 0.99989, 0.2571, 0.7433, 0.0207};

  private static final double BESIDE = 0.0043 * ParameterAxis.SIDE;
  private static final int MOST_JUNCTIONS = 16;

  void survey() {
    var loci = new Loci(axes, sketch);
    for (int line = 0; line < 2 * LINES.length; line++) {
      cross(loci, line % 2, LINES[line / 2] * ParameterAxis.SIDE);
      sketch.monitor.progress(0.7 * (line + 1) / (2 * LINES.length));
    }
    var visited = new ArrayList<double[]>();
    while (!loci.junctions.isEmpty()) {
      double[] place = loci.junctions.removeFirst();
      if (visited.stream().anyMatch(other -> Vectors.distance(place, other) < BESIDE / 2)) {
        continue;
      }
      if (visited.size() == MOST_JUNCTIONS) {
        sketch.notes.add(
            "Further curves were sought only at the first "
                + MOST_JUNCTIONS
                + " places where curves meet.");
        return;
      }
      visited.add(place);
      for (int side = 0; side < 4; side++) {
        cross(loci, side % 2, place[1 - side % 2] + (side < 2 ? BESIDE : -BESIDE));
      }
    }
  }

  /** Follows the curves that meet the line along one axis, at a position on the other. */
  private void cross(Loci loci, int varied, double position) {
    if (ParameterAxis.depth(position) < 0 || sketch.monitor.isCancelled()) {
      return;
    }
    double[] base = axes.get(1 - varied).set(equations.model().parameterValues(), position);
    Sketch aside = sketch.along(varied);
    var branches = new EquilibriumBranches(equations, base, axes.get(varied), scales, aside);
    branches.followAll(known, 3);
    branches.specials.stream()
        .filter(special -> aside.points.contains(special.point()))
        .forEach(special -> loci.follow(special, varied));
    aside.notes.stream().filter(note -> !note.contains(" stopped at ")).forEach(sketch.notes::add);
    if (aside.diagram().outcome() == Outcome.INCOMPLETE) {
      sketch.notes.add(
          "Some branches of equilibria could not be followed right across the plane, so curves may be missing.");
    }
  }
}
