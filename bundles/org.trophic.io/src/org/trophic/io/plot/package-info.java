/** Descriptions of plots that know no toolkit. */
@NonNullByDefault
package org.trophic.io.plot;

import org.eclipse.jdt.annotation.NonNullByDefault;
