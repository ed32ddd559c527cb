/** The classical models of one and two species. */
@NonNullByDefault
package org.trophic.family.classical;

import org.eclipse.jdt.annotation.NonNullByDefault;
