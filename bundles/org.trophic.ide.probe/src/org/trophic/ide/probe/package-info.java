/**
 * A test that runs inside an IDE into which Trophic has been installed. It uses nothing of Trophic
 * directly.
 */
@NonNullByDefault
package org.trophic.ide.probe;

import org.eclipse.jdt.annotation.NonNullByDefault;
