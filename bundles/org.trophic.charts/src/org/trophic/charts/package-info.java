/** The views of results, as e4 parts that follow the active editor. */
@NonNullByDefault
package org.trophic.charts;

import org.eclipse.jdt.annotation.NonNullByDefault;
