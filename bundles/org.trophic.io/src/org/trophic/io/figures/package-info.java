/** Each kind of result as a plot, the same in the window and in a file. */
@NonNullByDefault
package org.trophic.io.figures;

import org.eclipse.jdt.annotation.NonNullByDefault;
