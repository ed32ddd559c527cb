/** Random paths, with white noise or with processes that occur one by one, and their statistics. */
@NonNullByDefault
package org.trophic.numerics.chance;

import org.eclipse.jdt.annotation.NonNullByDefault;
