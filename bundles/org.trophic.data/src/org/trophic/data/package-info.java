/** Reads tables of counts as people save them, and matches their columns to names. */
@NonNullByDefault
package org.trophic.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
