/** The figures that a model keeps in its text, and the analyses that they can name. */
@NonNullByDefault
package org.trophic.analysis.kept;

import org.eclipse.jdt.annotation.NonNullByDefault;
