package org.trophic.solver;

import java.util.List;
import org.trophic.model.Model;

/**
 * Analyses of any model. Each runs on the calling thread, and any number may run at once. Bad input
 * gives a {@link org.trophic.model.ModelException}; a numerical failure is part of the result.
 *
 * @noimplement It is an OSGi service, and gains methods.
 */
public interface Solver {
  /** Integrates from the model's start, passing rows on as they are computed. */
  Run simulate(Model model, Settings settings, List<Recording> recordings, Monitor monitor);
}
