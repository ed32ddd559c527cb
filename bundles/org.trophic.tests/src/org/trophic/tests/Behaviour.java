package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Modes;
import org.trophic.solver.Monitor;
import org.trophic.solver.Sampling;
import org.trophic.solver.Settings;

/** Asserts what a model does, in the words that the examples use. Calls can be chained. */
record Behaviour(Model model) {
  Behaviour with(String name, double value) {
    return new Behaviour(model.with(name, value));
  }

  /** The states of coexistence, by their first population. */
  List<Equilibrium> coexistence() {
    String first = model.states().getFirst().name();
    return Analyses.equilibria(model).stream()
        .filter(each -> model.isInterior(each.state()))
        .sorted((a, b) -> Double.compare(a.state().get(first), b.state().get(first)))
        .toList();
  }

  /** A letter for each state of coexistence: S if it is stable, and U if not. */
  Behaviour has(String states) {
    assertEquals(
        states,
        coexistence().stream().map(each -> each.isStable() ? "S" : "U").reduce("", String::concat));
    return this;
  }

  Behaviour is(Equilibrium.Type type) {
    assertEquals(List.of(type), coexistence().stream().map(Equilibrium::type).toList());
    return this;
  }

  /** The run ends within 5% of a stable state of coexistence. */
  Behaviour settles() {
    double[] end = end();
    List<Quantity> states = model.states();
    assertTrue(
        coexistence().stream()
            .filter(Equilibrium::isStable)
            .anyMatch(
                each ->
                    IntStream.range(0, states.size())
                        .allMatch(
                            i ->
                                Math.abs(end[i + 1] / each.state().get(states.get(i).name()) - 1)
                                    < 0.05)),
        Arrays.toString(end));
    return this;
  }

  /** The first state still swings by a factor of 2 in the run's second half, and is not lost. */
  Behaviour oscillates() {
    DoubleSummaryStatistics late = late();
    assertTrue(late.getMin() > 0 && late.getMax() > 2 * late.getMin(), late.toString());
    return this;
  }

  DoubleSummaryStatistics late() {
    return Models.curve(model).rows().stream()
        .filter(row -> row[0] > model.until() / 2)
        .mapToDouble(row -> row[1])
        .summaryStatistics();
  }

  /** The run goes to a stable cycle, round an unstable state. */
  Behaviour cycles() {
    assertTrue(Analyses.cycle(model).stable());
    return has("U").oscillates();
  }

  /** Just these states end below 1% of their starts. */
  Behaviour loses(String... names) {
    double[] end = end();
    List<Quantity> states = model.states();
    assertEquals(
        List.of(names),
        IntStream.range(0, states.size())
            .filter(i -> end[i + 1] < states.get(i).value() / 100)
            .mapToObj(i -> states.get(i).name())
            .toList());
    return this;
  }

  /** The Hopf points of coexistence in a range are these, to within a distance. */
  Behaviour switches(String parameter, double low, double high, double within, double... values) {
    double[] found = Analyses.values(hopfPoints(parameter, low, high));
    Arrays.sort(found);
    assertArrayEquals(values, found, within);
    return this;
  }

  List<Bifurcation> hopfPoints(String parameter, double low, double high) {
    return Analyses.points(
            Analyses.diagram(model, false, Analyses.scan(parameter, low, high)),
            Bifurcation.Type.HOPF)
        .stream()
        .filter(point -> model.isInterior(point.state()))
        .toList();
  }

  Behaviour meets(String criterion) {
    assertTrue(Analyses.holds(Analyses.criterion(model, criterion)), criterion);
    return this;
  }

  Behaviour fails(String criterion) {
    assertFalse(Analyses.holds(Analyses.criterion(model, criterion)), criterion);
    return this;
  }

  /** The modes that grow, among the first so many. */
  List<Modes.Mode> growing(int count) {
    return Installed.SOLVER.modes(model, count, 0, Monitor.NONE).modes().stream()
        .filter(mode -> mode.growthRate() > 0)
        .toList();
  }

  /**
   * At least so many modes grow, all without oscillating, and the uniform one is not among them.
   */
  Behaviour patterns(int least) {
    List<Modes.Mode> growing = growing(3 * least);
    assertTrue(growing.size() >= least, growing.size() + " modes grow");
    assertTrue(
        growing.stream().allMatch(mode -> mode.eigenvalue() > 1e-9 && mode.frequency() == 0));
    return this;
  }

  Behaviour from(Map<String, Double> starts) {
    return new Behaviour(model.with(starts));
  }

  double[] end() {
    return Models.at(model, Settings.DEFAULT, model.until());
  }

  /** The last row of so many random runs. */
  double[] ensemble(int runs) {
    return Models.at(
        model, Settings.DEFAULT.withSampling(new Sampling(1, true, runs, 1)), model.until());
  }
}
