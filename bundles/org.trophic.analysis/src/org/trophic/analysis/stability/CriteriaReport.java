package org.trophic.analysis.stability;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.trophic.analysis.report.TextTable;
import org.trophic.analysis.report.Words;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.family.Criterion;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;
import org.trophic.solver.Solver;
import org.trophic.solver.service.ModelSource;

/** A family's theorems, beside what the roots say of coexistence. */
public record CriteriaReport(
    Model model, List<Criterion> criteria, Optional<Equilibria> numerical) {
  /** Applies the theorems, and finds the equilibria unless the model is beyond that analysis. */
  public static CriteriaReport of(Model model, Solver solver, Monitor monitor) {
    List<Criterion> criteria = solver.criteria(model, monitor);
    try {
      return new CriteriaReport(model, criteria, Optional.of(solver.equilibria(model, monitor)));
    } catch (ModelException beyond) {
      if (criteria.isEmpty()) {
        throw beyond;
      }
      return new CriteriaReport(model, criteria, Optional.empty());
    }
  }

  private List<Equilibrium> coexistence() {
    return numerical.stream()
        .flatMap(result -> result.equilibria().stream())
        .filter(each -> model.isInterior(each.state()))
        .toList();
  }

  /** What the roots say of coexistence, in a sentence. */
  public String verdict() {
    List<Equilibrium> states = coexistence();
    long stable = states.stream().filter(Equilibrium::isStable).count();
    long populations =
        model.states().stream().filter(state -> state.kind() == Quantity.Kind.POPULATION).count();
    boolean community = populations > 1;
    // The equilibria at which a population is absent are not counted.
    String positive = populations == 1 ? "positive " : "";
    if (states.size() == 1) {
      Equilibrium only = states.getFirst();
      return (community ? "Coexistence" : "The " + positive + "equilibrium")
          + " is "
          + (stable == 1
              ? model.isSpatial()
                  ? "stable to uniform disturbances; the modes tell of patterns."
                  : "stable."
              : only.roots().isEmpty() || grows(only.roots().getFirst())
                  ? "unstable."
                  : "neutral, to first order.");
    }
    String kind = community ? "states of coexistence" : positive + "equilibria";
    return numerical.isEmpty()
        ? "Theorems"
        : states.isEmpty()
            ? "There are no " + kind + "."
            : "Stable " + kind + ": " + stable + " of " + states.size() + ".";
  }

  private boolean grows(Root root) {
    return model.defined().definition().isDiscrete() ? root.modulus() > 1 + 1e-11 : root.real() > 0;
  }

  public static String heading(Criterion criterion) {
    return Words.of(criterion.verdict()) + " (" + strength(criterion) + ")";
  }

  /** How much follows from the verdict. */
  public static String strength(Criterion criterion) {
    return switch (criterion.strength()) {
      case EXACT -> "an exact condition";
      case SUFFICIENT ->
          criterion.verdict() == Criterion.Verdict.FAILS
              ? "only sufficient, so nothing follows"
              : "a sufficient condition";
      case NUMERICAL -> "found numerically";
    };
  }

  public static String values(Criterion criterion) {
    return criterion.values().entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Words.value(entry.getValue()))
        .collect(Collectors.joining("; "));
  }

  /** The numerical result, then the verdicts at a glance, then each theorem in full. */
  public String text() {
    var text =
        new StringBuilder(
            ModelSource.title(model)
                + (criteria.isEmpty() ? ": no theorems are stated for this model\n" : "\n"));
    if (numerical.isPresent()) {
      text.append("\nNumerically: " + verdict() + "\n");
      coexistence()
          .forEach(
              each ->
                  text.append(
                      "  "
                          + Words.state(each.state())
                          + ": "
                          + EquilibriaReport.verdict(each)
                          + "\n"));
    }
    if (!criteria.isEmpty()) {
      var verdicts = new TextTable().row("Theorem", "Verdict", "Kind");
      criteria.forEach(each -> verdicts.row(each.id(), Words.of(each.verdict()), strength(each)));
      text.append("\n" + verdicts.text(""));
    }
    for (Criterion criterion : criteria) {
      text.append("\n" + criterion.id() + ": " + heading(criterion) + "\n")
          .append(Words.wrapped(criterion.statement(), "  "));
      criterion
          .values()
          .forEach((name, value) -> text.append("    " + name + " = " + Words.value(value) + "\n"));
      text.append("  Source: " + criterion.source() + "\n");
    }
    return text.toString();
  }

  public Json json() {
    return new Json()
        .with(
            "criteria",
            criteria.stream()
                .map(
                    criterion ->
                        new Json()
                            .with("id", criterion.id())
                            .with("statement", criterion.statement())
                            .with("source", criterion.source())
                            .with("verdict", Words.of(criterion.verdict()))
                            .with("strength", criterion.strength())
                            .with("values", criterion.values()))
                .toList())
        .with(
            "coexistence",
            numerical.map(
                result ->
                    coexistence().stream()
                        .map(each -> EquilibriaReport.json(model, each))
                        .toList()));
  }
}
