/** Equilibria, and the theorems of a family. */
@NonNullByDefault
package org.trophic.analysis.stability;

import org.eclipse.jdt.annotation.NonNullByDefault;
