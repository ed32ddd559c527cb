package org.trophic.analysis.stability;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trophic.analysis.Description;
import org.trophic.analysis.ReportedAnalysis;
import org.trophic.analysis.Request;
import org.trophic.data.write.Json;
import org.trophic.figure.draw.Figure;
import org.trophic.solver.Equilibria;
import org.trophic.solver.service.Scope;

/** The {@code criteria} analysis. A forced model gets its theorems, if it has any. */
public final class CriteriaAnalysis implements ReportedAnalysis<CriteriaReport> {
  public static final Description CRITERIA =
      new Description("criteria", Scope.STABILITY, "Apply the theorems of the model's family.");

  @Override
  public Description description() {
    return CRITERIA;
  }

  @Override
  public CriteriaReport compute(Request request, Consumer<Supplier<CriteriaReport>> partial) {
    return CriteriaReport.of(request.model(), request.solver(), request.stage("Applying theorems"));
  }

  @Override
  public String text(Request request, CriteriaReport result) {
    return result.text();
  }

  @Override
  public Json json(Request request, CriteriaReport result) {
    return result.json();
  }

  @Override
  public Figure figure(Request request, CriteriaReport result) {
    return new Figure(
        result.criteria().stream()
            .flatMap(criterion -> criterion.graph().stream())
            .findFirst()
            .map(graph -> StabilityPlots.graph(request.model(), graph))
            .orElseGet(
                () ->
                    StabilityPlots.roots(
                        request.model(),
                        result.numerical().map(Equilibria::equilibria).orElse(List.of()))));
  }
}
