/** The model editor: one document, shown as text and as a form. */
@NonNullByDefault
package org.trophic.editor;

import org.eclipse.jdt.annotation.NonNullByDefault;
