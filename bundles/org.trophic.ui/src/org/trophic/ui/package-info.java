/** What the editors and the views share: the active model, jobs, and controls. */
@NonNullByDefault
package org.trophic.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
