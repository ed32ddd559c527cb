/**
 * The plain Java program that the start scripts and the native launcher run, and what it shares
 * with the installer and the window about folders.
 */
@NonNullByDefault
package org.trophic.launcher;

import org.eclipse.jdt.annotation.NonNullByDefault;
