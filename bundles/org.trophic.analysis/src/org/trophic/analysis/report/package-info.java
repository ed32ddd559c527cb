/** Words and tables that the reports share. */
@NonNullByDefault
package org.trophic.analysis.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
