package org.trophic.analysis.bifurcation;

import java.util.ArrayList;
import java.util.List;
import org.trophic.analysis.report.Words;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;

/** The curves of a forced model: the stroke tells the bifurcation, and the colour the period. */
final class ForcedCurves {
  private ForcedCurves() {}

  /** Whether all curves are of cycles, and each keeps its period. */
  static boolean isForced(Diagram diagram) {
    return diagram.curves().stream()
        .allMatch(
            curve ->
                curve.points().stream()
                    .allMatch(
                        point ->
                            point.period() == period(curve) && Double.isNaN(point.lyapunov())));
  }

  private static double period(Diagram.Locus curve) {
    return curve.points().getFirst().period();
  }

  static List<Layer> layers(Diagram diagram) {
    List<Double> periods =
        diagram.curves().stream()
            .filter(curve -> isForced(diagram))
            .map(ForcedCurves::period)
            .distinct()
            .sorted()
            .toList();
    var layers = new ArrayList<Layer>();
    for (double period : periods) {
      for (Bifurcation.Type type : Bifurcation.Type.values()) {
        var pen = new Pen();
        diagram.curves().stream()
            .filter(curve -> curve.type() == type && period(curve) == period)
            .forEach(
                curve ->
                    pen.curve(
                        curve.points().stream()
                            .map(
                                point ->
                                    new double[] {point.values().get(0), point.values().get(1)})
                            .toList()));
        pen.line(
                (type == Bifurcation.Type.CYCLE_BRANCH ? "invasion" : Words.of(type))
                    + (periods.size() > 1 ? ", period " + Numbers.brief(period) : ""),
                Colours.series(periods.indexOf(period)),
                switch (type) {
                  case TORUS -> Layer.Stroke.SOLID;
                  case PERIOD_DOUBLING -> Layer.Stroke.DASH_DOTTED;
                  case CYCLE_FOLD -> Layer.Stroke.LONG_DASHED;
                  default -> Layer.Stroke.DOTTED;
                })
            .forEach(layers::add);
      }
    }
    return layers;
  }
}
