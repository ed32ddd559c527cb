package org.trophic.solver.chance;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;

/** Makes random runs of a model, one after another, on one thread. */
interface Sampler {
  /** The generator alone decides the run. */
  Run run(RandomGenerator random, List<Recording> recordings, Monitor monitor);

  /** A run of an ensemble, with rows at ascending times that are known to lie within it. */
  default Run run(RandomGenerator random, double[] times, Recording.Rows rows) {
    var recording = new Recording.At(Arrays.stream(times).boxed().toList(), rows);
    return run(random, List.of(recording), Monitor.NONE);
  }

  /** The row at which the last run ended. */
  double[] lastRow();
}
