/**
 * The three-species food chain of Hastings and Powell (1991): an example of a family in a bundle of
 * its own.
 */
@NonNullByDefault
package org.trophic.family.foodchain;

import org.eclipse.jdt.annotation.NonNullByDefault;
