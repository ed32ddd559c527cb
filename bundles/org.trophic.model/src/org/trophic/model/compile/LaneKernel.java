package org.trophic.model.compile;

import org.trophic.model.expression.Tabulated;

/**
 * A stretch of a program as one generated loop over many cases, which the JIT turns into SIMD
 * instructions.
 */
abstract class LaneKernel {
  /** The program's; they are set before it first runs. */
  Tabulated[] tables = {};

  /** Each array holds a row for each quantity, with an entry for each lane. */
  abstract void run(
      double time,
      double[][] state,
      double[][] delayed,
      double[][] parameters,
      double[][] results,
      double[][] shared,
      int lanes);
}
