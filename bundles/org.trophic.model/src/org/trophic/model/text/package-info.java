/** Numbers, names and files as people write them. It knows no models. */
@NonNullByDefault
package org.trophic.model.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
