/** The start page. */
@NonNullByDefault
package org.trophic.charts.start;

import org.eclipse.jdt.annotation.NonNullByDefault;
