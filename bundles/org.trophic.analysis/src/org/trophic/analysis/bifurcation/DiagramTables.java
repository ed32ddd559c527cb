package org.trophic.analysis.bifurcation;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.analysis.Table;
import org.trophic.analysis.report.Words;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;
import org.trophic.solver.Scan;

/** The numbers of a bifurcation diagram. */
public final class DiagramTables {
  private DiagramTables() {}

  public static Table points(Diagram diagram) {
    List<String> parameters = diagram.scans().stream().map(Scan::parameter).toList();
    List<Bifurcation> rows =
        diagram.points().stream().flatMap(DiagramTables::atEachSaddle).toList();
    return Table.of(
            "Bifurcation points",
            Table.joined(Table.joined(List.of("Point"), parameters), List.of("Period")),
            rows,
            point ->
                Table.joined(
                    Table.joined(List.<Object>of(name(point)), point.values()),
                    List.of(point.period())))
        .withStates(rows.stream().map(Bifurcation::state).toList());
  }

  private static String name(Bifurcation point) {
    return Words.of(point.type()) + DiagramReport.criticality(point).map(", "::concat).orElse("");
  }

  /** A loop once for each of its saddles, and any other point as it is. */
  static Stream<Bifurcation> atEachSaddle(Bifurcation point) {
    return point.saddles().isEmpty()
        ? Stream.of(point)
        : point.saddles().stream()
            .map(
                saddle ->
                    new Bifurcation(
                        point.type(),
                        point.values(),
                        saddle,
                        point.omega(),
                        point.lyapunov(),
                        point.period(),
                        point.saddles()));
  }
}
