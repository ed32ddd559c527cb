/** The modes of a habitat. */
@NonNullByDefault
package org.trophic.analysis.modes;

import org.eclipse.jdt.annotation.NonNullByDefault;
