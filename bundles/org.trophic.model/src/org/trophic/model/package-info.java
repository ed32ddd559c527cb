/** Public API: a model, and what is wrong with a text that is not one. */
@NonNullByDefault
package org.trophic.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
