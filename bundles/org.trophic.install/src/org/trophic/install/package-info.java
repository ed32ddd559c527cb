/** Installs and removes families through p2, and writes new ones. */
@NonNullByDefault
package org.trophic.install;

import org.eclipse.jdt.annotation.NonNullByDefault;
