/** May's model, with and without memory (Varol 2010). */
@NonNullByDefault
package org.trophic.family.may;

import org.eclipse.jdt.annotation.NonNullByDefault;
