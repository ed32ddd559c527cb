/**
 * Turns expressions into numbers: by bytecode, by a careful interpreter, or over intervals of time.
 */
@NonNullByDefault
package org.trophic.model.compile;

import org.eclipse.jdt.annotation.NonNullByDefault;
