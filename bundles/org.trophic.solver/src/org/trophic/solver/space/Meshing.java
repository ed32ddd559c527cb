package org.trophic.solver.space;

import java.util.List;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Space;
import org.trophic.model.syntax.Numbers;
import org.trophic.numerics.space.Lattice;
import org.trophic.solver.Grid;
import org.trophic.solver.Monitor;
import org.trophic.solver.Settings;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;
import org.trophic.solver.stability.Stability;

/** The mesh for a simulation: as asked for, or fine enough for the shortest wave that can grow. */
public record Meshing(Habitat habitat, int resolution, Lattice lattice, List<String> warnings) {
  private static final double MOST_VALUES = 4e6;
  private static final double MOST_DEFAULT_NODES = 60_000;
  private static final double POINTS_PER_WAVE = 14;
  private static final double FEWEST_POINTS_PER_WAVE = 7;

  public static Meshing of(DefinedModel model, Settings settings) {
    Habitat habitat = Habitat.of(model);
    double waves = habitat.side() * Math.sqrt(highestUnstable(model, habitat)) / (2 * Math.PI);
    double intervals =
        settings.resolution().isPresent()
            ? settings.resolution().getAsInt()
            : Math.ceil(habitat.resolution());
    int states = habitat.diffusion().length;
    if (intervals == 0) {
      intervals =
          Math.ceil(
              Math.max(
                  POINTS_PER_WAVE * waves,
                  habitat.shape() == Space.Shape.HEXAGON
                      ? 24
                      : habitat.shape() == Space.Shape.RECTANGLE ? 48 : 400));
      while (intervals > 2
          && habitat.nodes(intervals) > Math.min(MOST_DEFAULT_NODES, MOST_VALUES / states)) {
        intervals = Math.floor(0.95 * intervals);
      }
    }
    if (habitat.nodes(intervals) * states > MOST_VALUES) {
      throw new ModelException(
          model.source(),
          "the mesh would have "
              + Numbers.brief(habitat.nodes(intervals) * states)
              + " grid values; the limit is 4 million");
    }
    return new Meshing(
        habitat,
        (int) intervals,
        habitat.lattice((int) intervals),
        intervals >= FEWEST_POINTS_PER_WAVE * waves
            ? List.of()
            : List.of(
                "the mesh is too coarse for the shortest unstable wave; use a resolution of "
                    + Numbers.brief(Math.ceil(POINTS_PER_WAVE * waves))
                    + " or more, not "
                    + (int) intervals));
  }

  /**
   * The top of the highest Turing band of any uniform equilibrium; 0 if there is none, or if the
   * model is beyond that analysis.
   */
  private static double highestUnstable(DefinedModel model, Habitat habitat) {
    try {
      var equations = new Equations(model);
      return new EquilibriumSearch(equations, model.parameterValues(), List.of(), 30, Monitor.NONE)
          .found().stream()
              .filter(found -> Stability.absent(equations, found.state()) == 0)
              .limit(5)
              .flatMap(
                  found ->
                      new Turing(
                              equations.linearised(found.state(), model.parameterValues()),
                              habitat.diffusion())
                          .band().stream())
              .mapToDouble(band -> Double.isFinite(band.high()) ? band.high() : 50 * band.low())
              .max()
              .orElse(0);
    } catch (ModelException beyond) {
      return 0;
    }
  }

  public Grid grid() {
    return new Grid(lattice.x(), lattice.y(), lattice.cells(), resolution);
  }
}
