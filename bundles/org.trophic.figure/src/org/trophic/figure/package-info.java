/** Descriptions of plots that know no toolkit. */
@NonNullByDefault
package org.trophic.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
