/**
 * Diffusion with no flux through the boundary: meshes, their linear systems, and the Laplacian's
 * modes.
 */
@NonNullByDefault
package org.trophic.numerics.space;

import org.eclipse.jdt.annotation.NonNullByDefault;
