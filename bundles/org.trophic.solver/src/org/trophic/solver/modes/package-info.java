/** The modes of a habitat, and how each grows at a uniform state. */
@NonNullByDefault
package org.trophic.solver.modes;

import org.eclipse.jdt.annotation.NonNullByDefault;
