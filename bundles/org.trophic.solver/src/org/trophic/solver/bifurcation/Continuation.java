package org.trophic.solver.bifurcation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.solver.Diagram;
import org.trophic.solver.Monitor;
import org.trophic.solver.Scan;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;
import org.trophic.solver.stability.Stability;

/** Makes a bifurcation diagram in one or two parameters. */
public final class Continuation {
  /** Curves are sought along lines across the plane, at these shares of each side. */
  private static final double[] LINES = {0.5113, 0.0107, 0.9891, 0.2571, 0.7433};

  private Continuation() {}

  public static Diagram run(
      DefinedModel model,
      List<Scan> scans,
      boolean cycles,
      Consumer<Diagram> partial,
      Monitor monitor) {
    if (scans.isEmpty()
        || scans.size() > 2
        || scans.stream().map(Scan::parameter).distinct().count() < scans.size()) {
      throw new ModelException(model.source(), "vary one parameter, or two different ones");
    }
    if (cycles && scans.size() == 2) {
      throw new ModelException(model.source(), "cycles are followed in one parameter only");
    }
    List<ParameterAxis> axes = scans.stream().map(scan -> ParameterAxis.of(model, scan)).toList();
    var equations = new Equations(model);
    var sketch = new Sketch(model, List.copyOf(scans), partial, monitor);
    double[] base = model.parameterValues();
    List<EquilibriumSearch.Found> known =
        Stability.ordered(
            equations,
            new EquilibriumSearch(
                equations, base, Stability.hints(model), 40, monitor::isCancelled));
    double[] scales = scales(equations, known);
    if (axes.size() == 1) {
      var branches = new EquilibriumBranches(equations, base, axes.getFirst(), scales, sketch);
      branches.followAll(known, Integer.MAX_VALUE);
      if (cycles) {
        new CycleBranches(axes.getFirst(), sketch, branches.specials).followAll();
      }
    } else {
      followCurves(equations, scans, axes, known, scales, sketch);
    }
    monitor.progress(1);
    return sketch.diagram();
  }

  /** A variable's scale must not be a tiny start beside a large equilibrium. */
  private static double[] scales(Equations equations, List<EquilibriumSearch.Found> known) {
    double[] scales = EquilibriumSearch.scales(equations);
    known.stream()
        .limit(5)
        .forEach(
            found -> Arrays.setAll(scales, i -> Math.max(scales[i], Math.abs(found.state()[i]))));
    return scales;
  }

  private static void followCurves(
      Equations equations,
      List<Scan> scans,
      List<ParameterAxis> axes,
      List<EquilibriumSearch.Found> known,
      double[] scales,
      Sketch sketch) {
    var loci = new Loci(axes, sketch);
    for (int line = 0; line < 2 * LINES.length && !sketch.monitor.isCancelled(); line++) {
      int varied = line % 2;
      double[] base =
          axes.get(1 - varied)
              .set(equations.model().parameterValues(), LINES[line / 2] * ParameterAxis.SIDE);
      var aside =
          new Sketch(
              equations.model(),
              List.of(scans.get(varied)),
              partial -> {},
              sketch.monitor::isCancelled);
      var branches = new EquilibriumBranches(equations, base, axes.get(varied), scales, aside);
      branches.followAll(known, 3);
      branches.specials.stream()
          .filter(special -> aside.points.contains(special.point()))
          .forEach(special -> loci.follow(special, varied));
      sketch.monitor.progress((line + 1.0) / (2 * LINES.length));
    }
  }
}
