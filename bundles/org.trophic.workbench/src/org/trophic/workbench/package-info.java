/** The product's shell: its window, menus, files and layout. */
@NonNullByDefault
package org.trophic.workbench;

import org.eclipse.jdt.annotation.NonNullByDefault;
