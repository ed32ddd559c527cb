/** What a description of an analysis is made of. Commands and views are made from those. */
@NonNullByDefault
package org.trophic.analysis;

import org.eclipse.jdt.annotation.NonNullByDefault;
