package org.trophic.analysis.stability;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.analysis.report.TextTable;
import org.trophic.analysis.report.Words;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.service.ModelSource;

/** Equilibria and their stability. */
public final class EquilibriaReport {
  private static final int LARGEST_PRINTED_JACOBIAN = 8;
  private static final int SHORT_LIST = 5;

  private EquilibriaReport() {}

  public static String text(Model model, Equilibria result) {
    var text =
        new StringBuilder(
            ModelSource.title(model)
                + ": "
                + Words.count(result.equilibria().size(), "equilibrium", "equilibria")
                + stableOnes(result.equilibria())
                + "\n");
    boolean discrete = model.defined().definition().isDiscrete();
    boolean delayed = !discrete && model.defined().readsThePast();
    int number = 0;
    for (Equilibrium equilibrium : result.equilibria()) {
      text.append(
          "\n"
              + ++number
              + ". "
              + Words.wrapped(Words.state(equilibrium.state()), "   ").stripLeading());
      var table = new TextTable().row("type", verdict(equilibrium));
      equilibrium
          .undelayed()
          .ifPresent(
              linear -> {
                String suffix = delayed ? " (lags at 0)" : "";
                table.row(
                    discrete ? "multipliers" : delayed ? "rightmost roots" : "roots",
                    Words.roots(equilibrium.roots()));
                if (discrete) {
                  equilibrium.roots().stream()
                      .limit(1)
                      .forEach(
                          largest ->
                              table.row("largest modulus", Numbers.rounded(largest.modulus(), 7)));
                } else {
                  table.row("sign-stable" + suffix, Words.value(linear.signStable()));
                }
                if (!linear.hurwitz().isEmpty()) {
                  table.row(
                      "Routh-Hurwitz" + suffix,
                      (meetsHurwitz(linear) ? "holds" : "fails")
                          + "; determinants "
                          + Words.value(linear.hurwitz()));
                }
                if (linear.jacobian().size() <= LARGEST_PRINTED_JACOBIAN) {
                  var matrix = new TextTable();
                  linear
                      .jacobian()
                      .forEach(
                          row ->
                              matrix.row(
                                  row.stream()
                                      .map(entry -> (entry < 0 ? "" : " ") + Numbers.brief(entry))
                                      .toList()));
                  List<String> lines = matrix.text("").lines().toList();
                  IntStream.range(0, lines.size())
                      .forEach(i -> table.row(i == 0 ? "Jacobian" + suffix : "", lines.get(i)));
                }
              });
      text.append(table.text("   "));
    }
    return text + Words.notes(result.notes());
  }

  /** In a long list, which to look at. */
  private static String stableOnes(List<Equilibrium> all) {
    List<String> numbers =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).isStable())
            .mapToObj(i -> Integer.toString(i + 1))
            .toList();
    return all.size() <= SHORT_LIST
        ? ""
        : numbers.isEmpty()
            ? ", none shown to be stable"
            : "; stable: number " + String.join(", ", numbers);
  }

  /** The type, with what it leaves unsaid. */
  public static String verdict(Equilibrium equilibrium) {
    String stability =
        equilibrium.stable().isPresent() ? "unstable" : "its stability is not decided by the roots";
    return Words.of(equilibrium.type())
        + switch (equilibrium.type()) {
          case SINGULAR ->
              ": the equations have no Jacobian here"
                  + (equilibrium.stable().isPresent()
                      ? "; it repels along an axis, but may still attract some starts"
                      : "");
          case CENTRE -> ": neither damped nor growing, to first order";
          case LINE_OF_EQUILIBRIA -> ": this is one point of it";
          case NON_HYPERBOLIC -> ": " + stability;
          case SADDLE, SADDLE_FOCUS -> " (unstable)";
          default -> "";
        };
  }

  private static boolean meetsHurwitz(Equilibrium.Linearisation linear) {
    return linear.hurwitz().stream().allMatch(determinant -> determinant > 0);
  }

  /** With hundreds of states, all the Jacobians would not fit in memory at once as text. */
  static Json json(Model model, Equilibria result) {
    return new Json()
        .with("outcome", result.outcome())
        .with("notes", result.notes())
        .after("equilibria", result.equilibria().stream().map(each -> json(model, each)));
  }

  static Json json(Model model, Equilibrium equilibrium) {
    Optional<Equilibrium.Linearisation> linear = equilibrium.undelayed();
    return new Json()
        .with("state", equilibrium.state())
        .with("stable", equilibrium.stable())
        .with("type", Words.of(equilibrium.type()))
        .with("roots", Words.pairs(equilibrium.roots()))
        .withRows("jacobian", linear.map(Equilibrium.Linearisation::jacobian))
        .with(
            "signStable",
            linear
                .filter(each -> !model.defined().definition().isDiscrete())
                .map(Equilibrium.Linearisation::signStable))
        .with(
            "routhHurwitz",
            linear
                .filter(each -> !each.hurwitz().isEmpty())
                .map(
                    each ->
                        new Json()
                            .with("holds", meetsHurwitz(each))
                            .with("polynomial", each.polynomial())
                            .with("determinants", each.hurwitz())));
  }
}
