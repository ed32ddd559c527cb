/** LaTeX typeset into outlines, with no display and no installed font. */
@NonNullByDefault
package org.trophic.figure.math;

import org.eclipse.jdt.annotation.NonNullByDefault;
