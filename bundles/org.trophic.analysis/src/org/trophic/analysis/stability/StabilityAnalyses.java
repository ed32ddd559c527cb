package org.trophic.analysis.stability;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Output;
import org.trophic.analysis.Request;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.family.Criterion;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Outcome;
import org.trophic.solver.service.Scope;

/** The analyses {@code equilibria} and {@code criteria}. */
public final class StabilityAnalyses {
  public static final Analysis EQUILIBRIA =
      new Analysis(
          "equilibria",
          Scope.STABILITY,
          StabilityAnalyses::equilibria,
          "Find all equilibria, with their roots and stability.");
  public static final Analysis CRITERIA =
      new Analysis(
          "criteria",
          Scope.STABILITY,
          StabilityAnalyses::criteria,
          "Apply the theorems of the model's family.");

  private StabilityAnalyses() {}

  private static boolean equilibria(Request request, Output output) throws IOException {
    Model model = request.model();
    Equilibria result = request.solver().equilibria(model, request.stage("Seeking equilibria"));
    request.report(
        output,
        () -> EquilibriaReport.text(model, result),
        () -> EquilibriaReport.json(model, result));
    output.draw(request, () -> new Figure(StabilityPlots.roots(model, result.equilibria())));
    output.tabulate(
        () -> List.of(StabilityTables.equilibria(model, result.equilibria())), result.notes());
    return result.outcome() == Outcome.COMPLETED;
  }

  public static CriteriaReport theorems(Request request) {
    return CriteriaReport.of(request.model(), request.solver(), request.stage("Applying theorems"));
  }

  private static boolean criteria(Request request, Output output) throws IOException {
    Model model = request.model();
    CriteriaReport result = theorems(request);
    request.report(output, result::text, result::json);
    Optional<Criterion.Graph> graph =
        result.criteria().stream().flatMap(each -> each.graph().stream()).findFirst();
    List<Equilibrium> states = result.numerical().map(Equilibria::equilibria).orElse(List.of());
    output.draw(
        request,
        () ->
            new Figure(
                graph
                    .map(known -> StabilityPlots.graph(model, known))
                    .orElseGet(() -> StabilityPlots.roots(model, states))));
    output.tabulate(() -> List.of(StabilityTables.verdicts(result)), List.of());
    return true;
  }
}
