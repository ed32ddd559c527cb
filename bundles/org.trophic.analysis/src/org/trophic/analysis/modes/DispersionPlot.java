package org.trophic.analysis.modes;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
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

  /** Whether the plot of sizes tells more than that of modes, and so comes first. */
  public static boolean leadsWithSizes(Modes modes) {
    return ModesReport.isEmpty(modes)
        && modes.persistence().stream().anyMatch(each -> !each.curve().isEmpty());
  }

  /** The growth of rare populations against the habitat's size, unless that has no effect. */
  static Optional<Plot> sizes(Model model, Modes modes) {
    List<Modes.Persistence> all =
        modes.persistence().stream().filter(each -> !each.curve().isEmpty()).toList();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics sizes =
        all.stream()
            .flatMap(each -> each.curve().stream())
            .mapToDouble(List::getFirst)
            .summaryStatistics();
    var layers = new ArrayList<Layer>(List.of(zeroLine(sizes.getMin(), sizes.getMax())));
    var present = new Pen();
    var critical = new Pen();
    for (Modes.Persistence each : all) {
      var curve = new Pen();
      each.curve().forEach(point -> curve.to(point.getFirst(), point.getLast()));
      curve
          .line(PersistenceReport.name(each), Colours.series(layers.size() - 1), Layer.Stroke.SOLID)
          .forEach(layers::add);
      present.to(each.size(), each.growthRate());
      if (each.criticalSize() > 0) {
        critical.to(each.criticalSize(), 0);
      }
    }
    Stream.concat(
            present.points("this habitat", Colours.INK, Layer.Symbol.DISC),
            critical.points("critical size", Colours.INK, Layer.Symbol.OPEN_DIAMOND))
        .forEach(layers::add);
    return Optional.of(
        new Plot(
            ModelSource.title(model) + ": persistence",
            Axis.of(all.getFirst().measure() + " of the habitat")
                .logarithmic(sizes.getMax() > 30 * sizes.getMin()),
            Axis.of("growth rate when rare"),
            layers));
  }

  /**
   * The growth rates against the eigenvalue; where the modes do not separate, against their number.
   */
  public static Plot plot(Model model, Modes modes) {
    return modes.separate() ? dispersion(model, modes) : roots(model, modes);
  }

  private static Layer zeroLine(double from, double to) {
    return new Layer.Line(
        "", new double[] {from, to}, new double[2], Colours.GREY, Layer.Stroke.THIN);
  }

  private static Plot roots(Model model, Modes modes) {
    var steady = new Pen();
    var oscillating = new Pen();
    for (int i = 0; i < modes.modes().size(); i++) {
      (modes.modes().get(i).frequency() == 0 ? steady : oscillating)
          .to(i, modes.modes().get(i).growthRate());
    }
    Layer zero = zeroLine(-0.5, Math.max(5, modes.modes().size()) - 0.5);
    return new Plot(
        ModelSource.title(model) + ": leading roots",
        Axis.of("mode"),
        Axis.of("growth rate"),
        Stream.of(
                Stream.of(zero),
                steady.points("steady", Colours.series(0), Layer.Symbol.DISC),
                oscillating.points("oscillating", Colours.series(2), Layer.Symbol.DIAMOND))
            .flatMap(layers -> layers)
            .toList());
  }

  private static Plot dispersion(Model model, Modes modes) {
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
    Layer zero = zeroLine(curve.getFirst().eigenvalue(), curve.getLast().eigenvalue());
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
    Grid grid = ModeShapes.grid(model, mode.eigenvalue() > 0 ? mode.eigenvalue() : 0);
    return new HeatMaps(grid)
        .plot(
            "Mode "
                + number
                + (modes.separate()
                    ? ", eigenvalue " + Numbers.rounded(mode.eigenvalue(), 4)
                    : ", growth rate " + Numbers.rounded(mode.growthRate(), 4)),
            "mode",
            ModeShapes.sample(mode.shape(), grid.x(), grid.y()),
            new Range(-1, 1));
  }
}
