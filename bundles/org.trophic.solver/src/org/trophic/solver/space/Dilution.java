package org.trophic.solver.space;

import java.util.Arrays;
import java.util.List;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Lattice;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * A release that is narrower than a cell starts with its mass, but not its density. In the plane,
 * crowding takes as much from it in each doubling of its width as in the next, so two meshes show
 * only a small part of what both miss.
 *
 * @param missed about what the rates would add or take until the release fills its cell, as a share
 *     of the start's mean
 * @param depth the logarithm of the cell's width over the release's
 */
record Dilution(double missed, double depth) {
  static Dilution of(Landscape landscape, List<Cell> cells, Lattice lattice, Mesh mesh) {
    DefinedModel model = landscape.model();
    var kinetics = new ModelDynamics(model);
    int[] delayed = model.definition().delayedStates();
    double[] diffusion = landscape.habitat().diffusion();
    int size = diffusion.length;
    double[] missed = new double[size];
    double[] totals = new double[size];
    double depth = 0;
    for (int node = 0; node < cells.size(); node++) {
      Cell cell = cells.get(node);
      double volume = lattice.volumes()[node];
      double[] defects = new double[size];
      for (Cell.Patch patch : cell.hasJump() ? cell.patches() : List.<Cell.Patch>of()) {
        double[] dense = Arrays.copyOf(patch.values(), size);
        double[] diluted = dense.clone();
        Arrays.setAll(diluted, i -> diffusion[i] > 0 ? cell.means()[i] : dense[i]);
        double[] right = new double[size];
        double[] wrong = new double[size];
        kinetics.rates(model.from(), dense, Vectors.pick(dense, delayed), right);
        kinetics.rates(model.from(), diluted, Vectors.pick(dense, delayed), wrong);
        Vectors.addMultiple(defects, patch.share(), Vectors.minus(right, wrong), 0, size);
      }
      for (int i = 0; i < size; i++) {
        totals[i] += volume * Math.abs(cell.means()[i]);
        if (diffusion[i] > 0 && defects[i] != 0) {
          double narrowing = Math.pow(filled(cell, i), 1.0 / Math.max(1, mesh.dimensions()));
          double width = narrowing * mesh.spacing();
          // A bell of mass M has a mean square of M^2/(8 pi D t).
          double time = width * width / (4 * Math.PI * diffusion[i]) * -Math.log(narrowing);
          missed[i] += time > 0 ? volume * Math.abs(defects[i]) * time : 0;
          depth = time > 0 ? Math.max(depth, -Math.log(narrowing)) : depth;
        }
      }
    }
    Arrays.setAll(missed, i -> missed[i] > 0 ? Math.min(1, missed[i] / totals[i]) : 0);
    return new Dilution(Vectors.largest(missed), depth);
  }

  /** The share of a cell that a state fills: its squared mean over its mean square. */
  private static double filled(Cell cell, int state) {
    return 1 / cell.average(patch -> Math.pow(patch.values()[state] / cell.means()[state], 2));
  }
}
