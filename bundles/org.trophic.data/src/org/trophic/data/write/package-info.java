/** Writes CSV and JSON, and files that appear whole or not at all. */
@NonNullByDefault
package org.trophic.data.write;

import org.eclipse.jdt.annotation.NonNullByDefault;
