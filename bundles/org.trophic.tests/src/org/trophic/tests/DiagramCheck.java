package org.trophic.tests;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Bifurcation.Type;
import org.trophic.solver.Diagram;
import org.trophic.solver.Diagram.Sample;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Outcome;
import org.trophic.solver.Sweep.Measure;

/** Checks a diagram in the parameter K, against fresh searches and runs. */
record DiagramCheck(CrossCheck check, Model model, Diagram diagram) {
  void run(long seed, boolean withCycles) {
    if (diagram.outcome() != Outcome.COMPLETED) {
      check.doubts.add("diagram: " + diagram.notes());
    }
    diagram.points().forEach(this::comparePoint);
    Range range = diagram.scans().getFirst().range();
    new SplittableRandom(seed)
        .doubles(3, range.low(), range.high())
        .forEach(
            value -> {
              compareEquilibria(value);
              if (withCycles) {
                compareAttractor(value);
              }
            });
  }

  /** A fresh search just beside a point finds a root beside the axis, or a fold's pair missing. */
  private void comparePoint(Bifurcation point) {
    double value = point.values().getFirst();
    if (!Set.of(Type.HOPF, Type.FOLD, Type.BRANCH).contains(point.type())) {
      return;
    }
    Function<Double, List<Long>> unstable =
        factor ->
            CrossCheck.equilibria(model.with("K", value * factor)).stream()
                .map(each -> each.roots().stream().filter(root -> root.real() > 0).count())
                .sorted()
                .toList();
    check.expect(
        !unstable.apply(1 - 1e-5).equals(unstable.apply(1 + 1e-5)), "nothing happens at", point);
  }

  /** The pieces of the branches of one kind that pass through a value. */
  private List<List<Sample>> crossing(double value, boolean cycles) {
    return diagram.branches().stream()
        .filter(branch -> branch.cycles() == cycles)
        .map(Diagram.Branch::samples)
        .flatMap(
            samples ->
                IntStream.range(1, samples.size()).mapToObj(i -> samples.subList(i - 1, i + 1)))
        .filter(ends -> ends.getFirst().value() < value != ends.getLast().value() < value)
        .toList();
  }

  private void compareEquilibria(double value) {
    List<Equilibrium> fresh =
        CrossCheck.equilibria(model.with("K", value)).stream()
            .filter(
                each ->
                    each.type() != Equilibrium.Type.LINE_OF_EQUILIBRIA
                        && each.type() != Equilibrium.Type.SINGULAR)
            .toList();
    List<List<Sample>> drawn = crossing(value, false);
    boolean same =
        drawn.size() == fresh.size()
            && drawn.stream().filter(ends -> ends.stream().anyMatch(Sample::stable)).count()
                == fresh.stream().filter(Equilibrium::isStable).count();
    check.expect(
        same || diagram.outcome() != Outcome.COMPLETED,
        "the branches and a fresh search disagree at",
        value,
        drawn.stream().map(List::getFirst).toList(),
        fresh.stream().map(each -> each.type() + " " + each.state()).toList());
  }

  private void compareAttractor(double value) {
    List<Object> run = CrossCheck.measure(model.with("K", value), Measure.REGIME, Measure.PERIOD);
    if (!run.getFirst().equals("cycle")) {
      return;
    }
    double period = (Double) run.getLast();
    boolean drawn =
        crossing(value, true).stream()
            .anyMatch(
                ends ->
                    ends.stream().anyMatch(end -> end.stable() || !end.decided())
                        && ends.stream().anyMatch(end -> end.period() < 1.01 * period)
                        && ends.stream().anyMatch(end -> end.period() > 0.99 * period));
    boolean warned =
        diagram.notes().stream().anyMatch(note -> note.contains("cycle") || note.contains("Cycle"));
    if (!drawn && warned) {
      check.doubts.add("cycles left out: " + diagram.notes());
    }
    check.expect(drawn || warned, "a cycle is missing, or called unstable, at", value, period);
  }
}
