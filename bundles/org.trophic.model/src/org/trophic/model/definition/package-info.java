/**
 * From statements to equations: names resolved, lets expanded, delays and memories made explicit.
 */
@NonNullByDefault
package org.trophic.model.definition;

import org.eclipse.jdt.annotation.NonNullByDefault;
