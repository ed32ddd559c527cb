/** Results as tables, reports and figures, and the files that hold them. */
@NonNullByDefault
package org.trophic.io;

import org.eclipse.jdt.annotation.NonNullByDefault;
