/**
 * One prey and n predators with ratio-dependent feeding (Kiss and Kovács 2008; Kiss and Tóth 2008).
 */
@NonNullByDefault
package org.trophic.family.ratio;

import org.eclipse.jdt.annotation.NonNullByDefault;
