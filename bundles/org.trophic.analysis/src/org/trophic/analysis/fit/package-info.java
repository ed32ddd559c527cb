/** A model against data. */
@NonNullByDefault
package org.trophic.analysis.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
