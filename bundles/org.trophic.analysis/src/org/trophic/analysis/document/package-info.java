/** A model and its figures as one document, in HTML or PDF. */
@NonNullByDefault
package org.trophic.analysis.document;

import org.eclipse.jdt.annotation.NonNullByDefault;
