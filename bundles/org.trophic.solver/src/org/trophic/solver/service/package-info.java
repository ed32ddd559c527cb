/** The implementations of the two services. */
@NonNullByDefault
package org.trophic.solver.service;

import org.eclipse.jdt.annotation.NonNullByDefault;
