package org.trophic.analysis.stability;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trophic.analysis.Description;
import org.trophic.analysis.ReportedAnalysis;
import org.trophic.analysis.Request;
import org.trophic.data.write.Json;
import org.trophic.figure.draw.Figure;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Outcome;
import org.trophic.solver.service.Scope;

/** The {@code equilibria} analysis. */
public final class EquilibriaAnalysis implements ReportedAnalysis<Equilibria> {
  public static final Description EQUILIBRIA =
      new Description(
          "equilibria", Scope.STABILITY, "Find all equilibria, with their roots and stability.");

  @Override
  public Description description() {
    return EQUILIBRIA;
  }

  @Override
  public Equilibria compute(Request request, Consumer<Supplier<Equilibria>> partial) {
    return request.solver().equilibria(request.model(), request.stage("Seeking equilibria"));
  }

  @Override
  public String text(Request request, Equilibria result) {
    return EquilibriaReport.text(request.model(), result);
  }

  @Override
  public Json json(Request request, Equilibria result) {
    return EquilibriaReport.json(result);
  }

  @Override
  public Figure figure(Request request, Equilibria result) {
    return new Figure(StabilityPlots.roots(request.model(), result.equilibria()));
  }

  @Override
  public boolean isComplete(Equilibria result) {
    return result.outcome() == Outcome.COMPLETED;
  }
}
