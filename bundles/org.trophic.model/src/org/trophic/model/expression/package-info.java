/** Immutable expression graphs, and algebra and calculus on them. */
@NonNullByDefault
package org.trophic.model.expression;

import org.eclipse.jdt.annotation.NonNullByDefault;
