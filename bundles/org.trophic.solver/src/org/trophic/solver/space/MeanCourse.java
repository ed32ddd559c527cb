package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Parallel;

/**
 * The means of populations within the last step, from their own polynomials. On a large mesh that
 * costs less than the fields at a single row.
 */
final class MeanCourse {
  private final Integration integration;
  private final Lattice lattice;
  private final int[] offsets;
  private final List<Optional<DoubleUnaryOperator>> courses;
  private long step = -1;

  /** For the first so many fields, which have a value at each node. */
  MeanCourse(Integration integration, Lattice lattice, int[] offsets, int count) {
    this.integration = integration;
    this.lattice = lattice;
    this.offsets = offsets;
    courses = new ArrayList<>(Collections.nCopies(count, Optional.empty()));
  }

  /** Nothing where the fields themselves must tell, as at the start or as a mean nears 0. */
  Optional<Samples.Means> at(double time) {
    if (step != integration.steps()) {
      step = integration.steps();
      Parallel.ranges(
          courses.size(),
          2.0 * lattice.size(),
          (from, to) -> {
            for (int i = from; i < to; i++) {
              int offset = offsets[i];
              courses.set(i, integration.course(state -> lattice.mean(state, offset)));
            }
          });
    }
    double[] values =
        Vectors.of(
            courses.size(),
            i -> courses.get(i).map(course -> course.applyAsDouble(time)).orElse(0.0));
    boolean holds =
        time < integration.time() && Arrays.stream(values).allMatch(value -> value > 1e-290);
    return holds ? Optional.of(new Samples.Means(values, values)) : Optional.empty();
  }
}
