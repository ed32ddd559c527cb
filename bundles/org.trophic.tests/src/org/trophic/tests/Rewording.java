package org.trophic.tests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Root;
import org.trophic.solver.Settings;

/**
 * Ways to say a {@link RandomEcology} with other statements, so that its runs must stay the same.
 */
enum Rewording {
  PAPER(
      text ->
          text.replace("parameter ", "")
              .replaceAll("(?m)^\\w+ (\\w) = ", "$1(0) = ")
              .replaceAll("(?m)^(\\w)' = ", "d$1/dt =\n ")),
  /** Equal patches exchange nothing. */
  PATCHES(
      text ->
          "index i, j = 1..3\n"
              + text.replaceAll("\\b[RABCNHM]\\b", "$0[i]")
                  .replaceAll("(?m)^(\\w)\\[i]' = ", "$0sum(j, 0.1*($1[j] - $1[i])) + ")),
  PROCESSES(text -> text.replaceAll("(?m)^(\\w)' = (.*)", "process flow$1 = $2/4: $1 + 4")),
  NOISE(text -> "noise w\nparameter calm = 0\n" + text.replace("R' = ", "R' = calm*R*w + ")),
  INPUT(
      text ->
          "input one = points(0, 2, 0.3, 3, 1, 2) repeat 1\ninput other = points(0, 1, 0.3, 2, 1, 1) repeat 1\n"
              + text.replace("R' = ", "R' = (one - other)*")),
  /** The events of one time undo each other. */
  EVENTS(
      text ->
          text
              + "\nevery 0.7: R = R/2\nevery 0.7: R = 2*R\nvariable count = 0\nwhen R > 0.5: count = count + 1"),
  VARYING_LAG(text -> "parameter drift = 0\n" + text.replace("(t - ", "(t - drift*R - ")),
  KERNEL(
      text -> text.replace(Rewording.MEMORY, "integral(s = 0..infinity, 4*s*exp(-2*s)*R(t - s))"));

  private static final String MEMORY = "memory(R, 2, 2)";
  private static final double END = 8;

  private final UnaryOperator<String> reworded;

  Rewording(UnaryOperator<String> reworded) {
    this.reworded = reworded;
  }

  /** Where a model's rewordings differ from it. */
  static List<String> faults(String generated) {
    String text = generated + "\nvariable M = 0\nM' = 1*(" + MEMORY + " - M)";
    Model plain = Models.model(text);
    double[] expected = Models.at(plain, Settings.DEFAULT, END);
    var faults = new ArrayList<String>();
    for (Rewording way : values()) {
      String other = way.reworded.apply(text);
      try {
        Model model = Models.model(other);
        double[] actual = Models.at(model, Settings.DEFAULT, END);
        int copies = way == PATCHES ? 3 : 1;
        // A run with noise has a looser tolerance of its own.
        double tolerance = way == NOISE ? 2e-2 : 1e-6;
        if (!IntStream.range(1, expected.length)
            .allMatch(i -> CrossCheck.agree(expected[i], actual[copies * i], tolerance))) {
          faults.add(
              way
                  + " gives "
                  + Arrays.toString(actual)
                  + " for "
                  + Arrays.toString(expected)
                  + "\n"
                  + other);
        }
      } catch (ModelException | AssertionError e) {
        faults.add(way + ": " + e.getMessage() + "\n" + other);
      }
    }
    faults.addAll(fixedPointFaults(generated));
    return faults;
  }

  /** Euler's map has the equilibria as its fixed points, with the multipliers 1 + h root. */
  private static List<String> fixedPointFaults(String text) {
    if (text.contains("memory")
        || text.contains("(t -")
        || text.contains("H'")
        || text.contains("N'")) {
      return List.of();
    }
    List<Equilibrium> flow = CrossCheck.equilibria(Models.model(text));
    List<Equilibrium> map =
        CrossCheck.equilibria(
            Models.model(text.replaceAll("(?m)^(\\w)' = ", "$1(t + 1) = $1 + 0.01*")));
    return flow.stream()
        .filter(
            point ->
                map.stream()
                    .noneMatch(
                        other ->
                            point.state().keySet().stream()
                                    .allMatch(
                                        name ->
                                            CrossCheck.agree(
                                                point.state().get(name),
                                                other.state().get(name),
                                                1e-6))
                                && CrossCheck.agree(
                                    point.roots().stream()
                                        .mapToDouble(root -> 1 + 0.01 * root.real())
                                        .sum(),
                                    other.roots().stream().mapToDouble(Root::real).sum(),
                                    1e-8)))
        .map(point -> "the map lacks " + point.state() + "\n" + text)
        .toList();
  }
}
