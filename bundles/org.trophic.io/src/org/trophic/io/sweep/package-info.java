/**
 * A sweep's files: its table, the partial file from which it resumes, its shards, and their Slurm
 * jobs.
 */
@NonNullByDefault
package org.trophic.io.sweep;

import org.eclipse.jdt.annotation.NonNullByDefault;
