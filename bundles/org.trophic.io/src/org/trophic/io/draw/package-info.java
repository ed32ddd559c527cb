/** Draws plots on any surface, and the surfaces that need no display: SVG and PNG. */
@NonNullByDefault
package org.trophic.io.draw;

import org.eclipse.jdt.annotation.NonNullByDefault;
