/** Fits a model's parameters and starts to observations, by least squares. */
@NonNullByDefault
package org.trophic.solver.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
