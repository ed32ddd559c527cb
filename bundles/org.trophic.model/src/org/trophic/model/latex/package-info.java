/** Models, names and statements of theorems as LaTeX. */
@NonNullByDefault
package org.trophic.model.latex;

import org.eclipse.jdt.annotation.NonNullByDefault;
