/** Each kind of result as readable text and as JSON. */
@NonNullByDefault
package org.trophic.io.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
