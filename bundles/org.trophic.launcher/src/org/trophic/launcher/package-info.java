/** The plain Java program that the start scripts and the native launcher run. */
@NonNullByDefault
package org.trophic.launcher;

import org.eclipse.jdt.annotation.NonNullByDefault;
