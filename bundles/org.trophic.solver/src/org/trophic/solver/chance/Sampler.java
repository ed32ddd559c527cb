package org.trophic.solver.chance;

import java.util.List;
import java.util.random.RandomGenerator;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;

/** Makes random runs of a model, one after another, on one thread. */
interface Sampler {
  /**
   * A run of an ensemble, which need not list its extinctions.
   *
   * @param values its rows without their times. One that an event stops keeps its last state
   * @param known how many of them there are, which is all unless it failed
   */
  record Sample(double[] values, int known, Run run) {}

  /** The generator alone decides the run. */
  Run run(RandomGenerator random, List<Recording> recordings, Monitor monitor);

  /** The times ascend, and lie within the run. */
  Sample sample(RandomGenerator random, double[] times);
}
