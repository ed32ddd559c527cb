/** Sweeps that outlast a process: partial files, shards and Slurm. */
@NonNullByDefault
package org.trophic.cluster;

import org.eclipse.jdt.annotation.NonNullByDefault;
