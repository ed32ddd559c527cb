/** A model's course in time and space. */
@NonNullByDefault
package org.trophic.analysis.simulation;

import org.eclipse.jdt.annotation.NonNullByDefault;
