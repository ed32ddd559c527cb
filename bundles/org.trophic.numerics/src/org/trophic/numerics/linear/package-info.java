/** Linear algebra that Hipparchus lacks, and guards round what it has. */
@NonNullByDefault
package org.trophic.numerics.linear;

import org.eclipse.jdt.annotation.NonNullByDefault;
