package org.trophic.analysis.modes;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.analysis.simulation.HeatMaps;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Grid;
import org.trophic.solver.Modes;
import org.trophic.solver.service.ModelSource;
import org.trophic.solver.space.ModeShapes;

/** Growth rates against the eigenvalue, and the shapes of modes. */
public final class DispersionPlot {
  private DispersionPlot() {}

  public static Plot plot(Model model, Modes modes) {
    var steady = new Pen();
    var oscillating = new Pen();
    List<Modes.Mode> curve = modes.dispersion();
    for (int i = 1; i < curve.size(); i++) {
      (curve.get(i).frequency() == 0 ? steady : oscillating)
          .segment(
              curve.get(i - 1).eigenvalue(),
              curve.get(i - 1).growthRate(),
              curve.get(i).eigenvalue(),
              curve.get(i).growthRate());
    }
    var growing = new Pen();
    var decaying = new Pen();
    modes
        .modes()
        .forEach(
            mode ->
                (mode.growthRate() > 0 ? growing : decaying)
                    .to(mode.eigenvalue(), mode.growthRate()));
    Layer zero =
        new Layer.Line(
            "",
            new double[] {0, curve.getLast().eigenvalue()},
            new double[2],
            Colours.GREY,
            Layer.Stroke.THIN);
    return new Plot(
        ModelSource.title(model) + ": dispersion",
        Axis.of("eigenvalue of the habitat"),
        Axis.of("growth rate"),
        Stream.of(
                Stream.of(zero),
                steady.line("steady", Colours.series(0), Layer.Stroke.SOLID),
                oscillating.line("oscillating", Colours.series(2), Layer.Stroke.DASHED),
                growing.points("growing mode", Colours.series(1), Layer.Symbol.DISC),
                decaying.points("decaying mode", Colours.INK, Layer.Symbol.RING))
            .flatMap(layers -> layers)
            .toList());
  }

  /** The eigenfunction of the mode with a number. */
  public static Plot shape(Model model, Modes modes, int number) {
    Modes.Mode mode = modes.modes().get(number);
    Grid grid = ModeShapes.grid(model, mode.eigenvalue());
    return new HeatMaps(grid)
        .plot(
            "Mode " + number + ", eigenvalue " + Numbers.rounded(mode.eigenvalue(), 4),
            "mode",
            ModeShapes.sample(mode.shape(), grid.x(), grid.y()),
            new Range(-1, 1));
  }
}
