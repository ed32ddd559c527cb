/** The command line. It loads no SWT class. */
@NonNullByDefault
package org.trophic.headless;

import org.eclipse.jdt.annotation.NonNullByDefault;
