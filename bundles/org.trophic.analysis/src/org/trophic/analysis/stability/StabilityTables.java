package org.trophic.analysis.stability;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.trophic.analysis.Table;
import org.trophic.analysis.report.Words;
import org.trophic.model.Model;
import org.trophic.model.family.Criterion;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Root;

/** The numbers of equilibria, and the verdicts of theorems. */
public final class StabilityTables {
  public static final String REAL = "Real part";
  public static final String IMAGINARY = "Imaginary part";

  private StabilityTables() {}

  /**
   * Numbered as in the report. The growth rate is the real part of the rightmost root; a map has
   * the modulus of its largest multiplier.
   */
  public static Table equilibria(Model model, List<Equilibrium> all) {
    boolean discrete = model.defined().definition().isDiscrete();
    return Table.of(
            "Equilibria",
            List.of("Type", discrete ? "Modulus" : "Growth rate"),
            all,
            each ->
                List.of(
                    Words.of(each.type()),
                    each.roots().isEmpty()
                        ? Double.NaN
                        : discrete
                            ? each.roots().getFirst().modulus()
                            : each.roots().getFirst().real()))
        .withStates(all.stream().map(Equilibrium::state).toList())
        .numbered("No.", 1);
  }

  public static Table roots(List<Root> roots) {
    return Table.of(
        "Roots", List.of(REAL, IMAGINARY), roots, root -> List.of(root.real(), root.imaginary()));
  }

  public static Table values(Criterion criterion) {
    return Table.of(
        "Values",
        List.of("Name", "Value"),
        List.copyOf(criterion.values().entrySet()),
        entry ->
            List.of(
                entry.getKey(),
                entry.getValue() instanceof Double number && !number.isNaN()
                    ? number
                    : Words.value(entry.getValue())));
  }

  /** The theorems that apply first, and then the others. */
  public static List<Criterion> ordered(CriteriaReport report) {
    return report.criteria().stream()
        .sorted(
            Comparator.comparing(
                criterion -> criterion.verdict() == Criterion.Verdict.NOT_APPLICABLE))
        .toList();
  }

  /** The numerical result, if there is one, and then the theorems in their order. */
  public static Table verdicts(CriteriaReport report) {
    return new Table(
        "Theorems",
        List.of("Theorem", "Verdict"),
        Stream.concat(
                report.numerical().stream()
                    .map(result -> List.<Object>of("Numerically", report.verdict())),
                ordered(report).stream()
                    .map(
                        criterion ->
                            List.<Object>of(
                                criterion.id(),
                                criterion.verdict() == Criterion.Verdict.NOT_APPLICABLE
                                    ? Words.of(criterion.verdict())
                                    : CriteriaReport.heading(criterion))))
            .toList());
  }
}
