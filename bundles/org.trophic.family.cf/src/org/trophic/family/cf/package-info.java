/** The Cavani-Farkas system with a gestation delay (Kovács 2007). */
@NonNullByDefault
package org.trophic.family.cf;

import org.eclipse.jdt.annotation.NonNullByDefault;
