package org.trophic.analysis.bifurcation;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.analysis.report.Words;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;

/** The curves of homoclinic and heteroclinic loops in a plane of two parameters. */
final class LoopLines {
  private LoopLines() {}

  static List<Layer> layers(Diagram diagram) {
    return Stream.concat(
            line(diagram, Bifurcation.Type.HOMOCLINIC, Layer.Stroke.SOLID),
            line(diagram, Bifurcation.Type.HETEROCLINIC, Layer.Stroke.DASH_DOTTED))
        .toList();
  }

  private static Stream<Layer> line(Diagram diagram, Bifurcation.Type type, Layer.Stroke stroke) {
    var pen = new Pen();
    for (Diagram.Locus curve : diagram.curves()) {
      if (curve.type() == type) {
        pen.lift();
        curve.points().forEach(point -> pen.to(point.values().get(0), point.values().get(1)));
      }
    }
    return pen.line(Words.of(type), Colours.series(2), stroke);
  }
}
