package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.family.Criterion;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Diagram;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Root;
import org.trophic.solver.Scan;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;

/** Shorthand for the analyses. */
final class Analyses {
  private Analyses() {}

  static List<Equilibrium> equilibria(Model model) {
    Equilibria result = Installed.SOLVER.equilibria(model, Monitor.NONE);
    assertEquals(Outcome.COMPLETED, result.outcome(), result.notes().toString());
    return result.equilibria();
  }

  /** The criteria with an id; there is one for each equilibrium that it concerns. */
  static List<Criterion> criteria(Model model, String id) {
    return Installed.SOLVER.criteria(model, Monitor.NONE).stream()
        .filter(criterion -> criterion.id().equals(id))
        .toList();
  }

  static Criterion criterion(Model model, String id) {
    return criteria(model, id).getFirst();
  }

  static boolean holds(Criterion criterion) {
    return criterion.verdict() == Criterion.Verdict.HOLDS;
  }

  /** A criterion's value as numbers; none if it does not exist. */
  static double[] numbers(Criterion criterion, String name) {
    return ReferenceCase.numbers(Json.element(criterion.values().get(name)));
  }

  static Diagram diagram(Model model, boolean cycles, Scan... scans) {
    Diagram diagram =
        Installed.SOLVER.bifurcations(model, List.of(scans), cycles, partial -> {}, Monitor.NONE);
    assertEquals(Outcome.COMPLETED, diagram.outcome(), diagram.notes().toString());
    return diagram;
  }

  static List<Diagram.Branch> cycles(Diagram diagram) {
    return diagram.branches().stream().filter(Diagram.Branch::cycles).toList();
  }

  /** A sweep of one cell. */
  static Sweep.Cell cell(
      Model model, String name, double value, Settings settings, Sweep.Measure... measures) {
    var cells = new ArrayList<Sweep.Cell>();
    Installed.SOLVER.sweep(
        model,
        new Sweep(
            List.of(new Sweep.Axis(name, value, value, 1, false)), List.of(measures), settings),
        LongStream.of(0).iterator(),
        1,
        cells::add,
        Monitor.NONE);
    return cells.getFirst();
  }

  static Scan scan(String parameter, double low, double high) {
    return new Scan(parameter, new Range(low, high));
  }

  static List<Bifurcation> points(Diagram diagram, Bifurcation.Type type) {
    return diagram.points().stream().filter(point -> point.type() == type).toList();
  }

  static double[] values(List<Bifurcation> points) {
    return points.stream().mapToDouble(point -> point.values().getFirst()).toArray();
  }

  static Cycle cycle(Model model) {
    CycleSearch search = Installed.SOLVER.cycle(model, Monitor.NONE);
    assertTrue(search.cycle().isPresent(), search.message());
    return search.cycle().get();
  }

  static double[] flat(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  static double[] flatRoots(List<Root> roots) {
    return roots.stream()
        .flatMapToDouble(root -> DoubleStream.of(root.real(), root.imaginary()))
        .toArray();
  }
}
