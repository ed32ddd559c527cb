/** What the editors and the views share: the active model, and work off the UI thread. */
@NonNullByDefault
package org.trophic.editor.desk;

import org.eclipse.jdt.annotation.NonNullByDefault;
