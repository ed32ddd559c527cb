/** Draws plots on any surface, and the surfaces that need no display: SVG, PNG and GIF. */
@NonNullByDefault
package org.trophic.figure.draw;

import org.eclipse.jdt.annotation.NonNullByDefault;
