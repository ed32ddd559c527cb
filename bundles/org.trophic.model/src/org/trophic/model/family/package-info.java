/** Public API: what the author of a model family implements. See docs/extending.md. */
@NonNullByDefault
package org.trophic.model.family;

import org.eclipse.jdt.annotation.NonNullByDefault;
