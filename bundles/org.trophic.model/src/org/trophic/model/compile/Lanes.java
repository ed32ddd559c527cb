package org.trophic.model.compile;

/** Evaluates a program for many cases at once, in plain doubles. One thread uses it. */
public final class Lanes {
  private final LaneKernel[] kernels;
  private final double[][] shared;
  private final double smallestSafeState;

  Lanes(Bytecode code, int width) {
    kernels = code.laneKernels;
    shared = new double[code.sharedSize][width];
    smallestSafeState = code.smallestSafeState;
  }

  /** Below this size, a state may lose the results to underflow. */
  public double smallestSafeState() {
    return smallestSafeState;
  }

  /** Each array holds a row for each quantity, with an entry for each lane. */
  public void evaluate(
      int lanes,
      double time,
      double[][] state,
      double[][] delayed,
      double[][] parameters,
      double[][] results) {
    for (LaneKernel kernel : kernels) {
      kernel.run(time, state, delayed, parameters, results, shared, lanes);
    }
  }
}
