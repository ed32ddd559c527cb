/** Prey with a refuge: two patches, and their aggregation (Varol 2010). */
@NonNullByDefault
package org.trophic.family.patch;

import org.eclipse.jdt.annotation.NonNullByDefault;
