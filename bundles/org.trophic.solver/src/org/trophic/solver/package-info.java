/**
 * Public API: the catalogue of families and the solver, both OSGi services, with their requests and
 * results.
 */
@NonNullByDefault
package org.trophic.solver;

import org.eclipse.jdt.annotation.NonNullByDefault;
