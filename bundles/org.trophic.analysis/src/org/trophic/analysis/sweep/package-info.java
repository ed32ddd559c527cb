/** Measures over a grid of values. */
@NonNullByDefault
package org.trophic.analysis.sweep;

import org.eclipse.jdt.annotation.NonNullByDefault;
