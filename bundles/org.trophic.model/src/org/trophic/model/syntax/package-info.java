/** The model language as text: decoding, tokens, statements and their places. */
@NonNullByDefault
package org.trophic.model.syntax;

import org.eclipse.jdt.annotation.NonNullByDefault;
