/** Simulation: a model as an initial value problem, and the rows taken from its solution. */
@NonNullByDefault
package org.trophic.solver.simulation;

import org.eclipse.jdt.annotation.NonNullByDefault;
