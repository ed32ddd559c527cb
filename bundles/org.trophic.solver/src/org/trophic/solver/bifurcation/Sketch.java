package org.trophic.solver.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.syntax.Numbers;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Scan;

/** A diagram while it is being drawn. */
final class Sketch {
  final List<Diagram.Branch> branches = new ArrayList<>();
  final List<Diagram.Locus> curves = new ArrayList<>();
  final List<Bifurcation> points = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();
  final Monitor monitor;

  private final Model model;
  private final List<Scan> scans;
  private final Consumer<Diagram> partial;
  private boolean failed;

  Sketch(Model model, List<Scan> scans, Consumer<Diagram> partial, Monitor monitor) {
    this.model = model;
    this.scans = scans;
    this.partial = partial;
    this.monitor = monitor;
  }

  /**
   * Adds a point, and says whether it is new. The side branch of a pitchfork turns there too, but
   * that is no fold.
   */
  boolean add(Bifurcation point) {
    points.removeIf(
        known ->
            known.type() == Bifurcation.Type.FOLD
                && point.type() == Bifurcation.Type.BRANCH
                && coincide(known, point));
    return points.stream()
            .noneMatch(
                known ->
                    coincide(known, point)
                        && (known.type() == point.type()
                            || known.type() == Bifurcation.Type.BRANCH
                                && point.type() == Bifurcation.Type.FOLD))
        && points.add(point);
  }

  private boolean coincide(Bifurcation known, Bifurcation point) {
    return isClose(
            known.values(),
            point.values(),
            Double.isNaN(point.omega()) ? 1e-6 : 1e-8,
            scaleOfScans())
        && isClose(
            List.copyOf(known.state().values()),
            List.copyOf(point.state().values()),
            1e-3,
            i -> Math.abs(model.states().get(i).value()) + 1e-9)
        && !(Math.abs(known.omega() - point.omega()) > 1e-4 * point.omega());
  }

  private IntToDoubleFunction scaleOfScans() {
    return i -> scans.get(i).range().high() - scans.get(i).range().low();
  }

  private static boolean isClose(
      List<Double> a, List<Double> b, double tolerance, IntToDoubleFunction scale) {
    return IntStream.range(0, a.size())
        .allMatch(
            i ->
                Math.abs(a.get(i) - b.get(i))
                    <= tolerance * (Math.abs(a.get(i)) + 1e-3 * scale.applyAsDouble(i)));
  }

  /** Notes an ending that is a failure. */
  void check(Diagram.Ending ending, String what, List<Double> where) {
    if (ending == Diagram.Ending.FAILED || ending == Diagram.Ending.TOO_LONG) {
      fail(
          what
              + " stopped at "
              + place(where)
              + (ending == Diagram.Ending.FAILED
                  ? ": Newton's method failed even for the shortest step; the equations may not be smooth or defined there."
                  : ": it reached the most steps allowed."));
    }
  }

  void fail(String note) {
    failed = true;
    notes.add(note);
  }

  String place(List<Double> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> scans.get(i).parameter() + " = " + Numbers.rounded(values.get(i), 8))
        .collect(Collectors.joining(", "));
  }

  void publish() {
    partial.accept(diagram());
  }

  Diagram diagram() {
    return new Diagram(
        scans,
        model.states().stream().map(Quantity::name).toList(),
        List.copyOf(branches),
        List.copyOf(curves),
        points.stream().sorted(Comparator.comparing(point -> point.values().getFirst())).toList(),
        monitor.isCancelled() ? Outcome.CANCELLED : failed ? Outcome.INCOMPLETE : Outcome.COMPLETED,
        List.copyOf(notes));
  }
}
