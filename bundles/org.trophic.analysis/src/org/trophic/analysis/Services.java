package org.trophic.analysis;

import org.trophic.solver.Solver;
import org.trophic.solver.service.FamilyCatalog;

/** The services that analyses call. */
public record Services(FamilyCatalog catalog, Solver solver) {}
