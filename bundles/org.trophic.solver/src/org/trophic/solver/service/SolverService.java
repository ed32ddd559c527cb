package org.trophic.solver.service;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.trophic.model.Model;
import org.trophic.model.definition.DefinedModel;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;
import org.trophic.solver.simulation.Simulation;

/** Hands each request to its analysis. It keeps no state. */
@Component
public final class SolverService implements Solver {
  @Override
  public Run simulate(Model model, Settings settings, List<Recording> recordings, Monitor monitor) {
    return new Simulation(DefinedModel.of(model), settings).run(recordings, monitor);
  }
}
