/** Phase portraits in one, two or three states. */
@NonNullByDefault
package org.trophic.analysis.portrait;

import org.eclipse.jdt.annotation.NonNullByDefault;
