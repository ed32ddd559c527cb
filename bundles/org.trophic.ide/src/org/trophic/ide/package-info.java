/** The adapter for the Eclipse IDE; the only user of its 3.x workbench API. */
@NonNullByDefault
package org.trophic.ide;

import org.eclipse.jdt.annotation.NonNullByDefault;
