/**
 * Translates XPPAUT's .ode files to the model language. Where XPPAUT's manual and the program
 * (6.11) differ, the program decides.
 */
@NonNullByDefault
package org.trophic.format.xpp;

import org.eclipse.jdt.annotation.NonNullByDefault;
