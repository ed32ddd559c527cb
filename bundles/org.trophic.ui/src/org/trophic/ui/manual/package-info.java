/** The manual: the project's Markdown pages, which the build copies into this bundle. */
@NonNullByDefault
package org.trophic.ui.manual;

import org.eclipse.jdt.annotation.NonNullByDefault;
