package org.trophic.analysis.orbits;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trophic.analysis.Request;
import org.trophic.data.write.Json;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.definition.Trait;
import org.trophic.solver.OrbitDiagram;
import org.trophic.solver.Sweep;
import org.trophic.solver.service.ModelSource;

/** The figures of an orbit diagram, and of one run. */
record OrbitPlots(Model model, OrbitDiagram diagram, String section) {
  /** More points than this are drawn as specks. */
  private static final int FEW = 130;

  /** The same for the points of one attractor in a diagram. */
  private static final int FEW_AT_A_VALUE = 8;

  private static final String DOUBTFUL = "not confirmed";

  List<Plot> all() {
    return diagram.request().axis().map(axis -> List.of(along(axis))).orElseGet(this::ofOneRun);
  }

  private String state() {
    return diagram.request().state();
  }

  private int column(String state) {
    return 1 + Request.stateNames(model).indexOf(state);
  }

  private String when() {
    return switch (diagram.marking()) {
      case PEAKS -> "at the peaks of " + state();
      case SECTION -> "where " + section;
      case PERIOD ->
          model.defined().definition().isDiscrete()
                  && Trait.FORCING.placeIn(model.defined().definition()).isEmpty()
              ? "at each step"
              : "once a period";
    };
  }

  private Plot along(Sweep.Axis axis) {
    Axis across = Axis.of(axis.name()).logarithmic(axis.logarithmic());
    return new Plot(
        ModelSource.title(model) + ": orbit diagram",
        axis.first() == axis.last()
            ? across
            : across.showing(
                new Range(
                    Math.min(axis.first(), axis.last()), Math.max(axis.first(), axis.last()))),
        Axis.of(
            diagram.marking() == OrbitDiagram.Marking.PEAKS
                ? "peaks of " + state()
                : state() + " " + when()),
        Stream.of(
                cloud(
                    axis,
                    "attractor",
                    Colours.series(0),
                    each -> each.regime().isConfirmed() && each.number() == 1),
                cloud(
                    axis,
                    "coexisting attractor",
                    Colours.series(1),
                    each -> each.regime().isConfirmed() && each.number() > 1),
                cloud(axis, DOUBTFUL, Colours.GREY, each -> !each.regime().isConfirmed()))
            .flatMap(layers -> layers)
            .toList());
  }

  private Stream<Layer> cloud(
      Sweep.Axis axis, String label, int colour, Predicate<OrbitDiagram.Attractor> wanted) {
    var dots = new Pen();
    var specks = new Pen();
    int column = column(state());
    for (OrbitDiagram.Attractor attractor : diagram.attractors().stream().filter(wanted).toList()) {
      Pen pen = axis.count() > FEW || attractor.points().size() > FEW_AT_A_VALUE ? specks : dots;
      attractor.points().forEach(point -> pen.to(attractor.value(), point[column]));
    }
    return Stream.concat(
        dots.points(label, colour, Layer.Symbol.DOT),
        specks.points(label, colour, Layer.Symbol.SPECK));
  }

  private List<Plot> ofOneRun() {
    List<double[]> points =
        diagram.attractors().stream().flatMap(each -> each.points().stream()).toList();
    int column = column(state());
    boolean closed =
        diagram.attractors().stream()
            .allMatch(
                each ->
                    each.regime().isConfirmed() && each.regime() != OrbitDiagram.Regime.IRREGULAR);
    var returns = new Pen();
    for (int k = 0; k < points.size() - (closed ? 0 : 1); k++) {
      returns.to(points.get(k)[column], points.get((k + 1) % points.size())[column]);
    }
    var diagonal = new Pen();
    if (!points.isEmpty()) {
      DoubleSummaryStatistics range = range(points, column);
      diagonal.segment(range.getMin(), range.getMin(), range.getMax(), range.getMax());
    }
    var plots =
        new ArrayList<>(
            List.of(
                new Plot(
                    ModelSource.title(model) + ": return map",
                    Axis.of(state() + " " + when()),
                    Axis.of("the next " + state()),
                    Stream.concat(
                            diagonal.line("no change", Colours.GREY, Layer.Stroke.DASHED),
                            layer(returns, points.size()))
                        .toList())));
    List<String> varying =
        Stream.concat(Stream.of(state()), Request.stateNames(model).stream())
            .distinct()
            .filter(name -> varies(range(points, column(name))))
            .limit(2)
            .toList();
    if (varying.size() == 2) {
      var cut = new Pen();
      points.forEach(
          point -> cut.to(point[column(varying.getFirst())], point[column(varying.getLast())]));
      plots.add(
          new Plot(
              "Section " + when(),
              Axis.of(varying.getFirst()),
              Axis.of(varying.getLast()),
              layer(cut, points.size()).toList()));
    }
    return plots;
  }

  private Stream<Layer> layer(Pen pen, int count) {
    OrbitDiagram.Regime regime =
        diagram.attractors().stream()
            .map(OrbitDiagram.Attractor::regime)
            .findFirst()
            .orElse(OrbitDiagram.Regime.UNDECIDED);
    return pen.points(
        regime.isConfirmed() ? Json.word(regime) : DOUBTFUL,
        regime.isConfirmed() ? Colours.series(0) : Colours.GREY,
        count > FEW ? Layer.Symbol.SPECK : Layer.Symbol.DOT);
  }

  private static DoubleSummaryStatistics range(List<double[]> points, int column) {
    return points.stream().mapToDouble(point -> point[column]).summaryStatistics();
  }

  private static boolean varies(DoubleSummaryStatistics range) {
    return range.getMax() - range.getMin() > 1e-7 * Math.abs(range.getMax()) + 1e-12;
  }
}
