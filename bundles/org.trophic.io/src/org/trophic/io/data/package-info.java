/** Reads tables of counts as people save them, and matches their columns to a model. */
@NonNullByDefault
package org.trophic.io.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
