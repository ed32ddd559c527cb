package org.trophic.solver.chance;

import java.util.List;
import java.util.random.RandomGenerator;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;

/** Makes random runs of a model, one after another, on one thread. */
interface Sampler {
  /** The generator alone decides the run. */
  Run run(RandomGenerator random, List<Recording> recordings, Monitor monitor);

  /** The row at which the last run ended. */
  double[] lastRow();
}
