/** One cycle, and its multipliers. */
@NonNullByDefault
package org.trophic.analysis.cycle;

import org.eclipse.jdt.annotation.NonNullByDefault;
