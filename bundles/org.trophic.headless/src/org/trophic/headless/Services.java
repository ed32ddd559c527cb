package org.trophic.headless;

import org.trophic.solver.Solver;
import org.trophic.solver.service.FamilyCatalog;

/** The services that commands call. */
public record Services(FamilyCatalog catalog, Solver solver) {}
