package org.trophic.solver.bifurcation;

import java.util.Optional;
import org.trophic.solver.Diagram;
import org.trophic.solver.cycle.Orbits;
import org.trophic.solver.cycle.Solved;

/**
 * Where a branch of cycles is taken up.
 *
 * @param origin the bifurcation that it comes from, if it is followed one way only
 * @param doublings how many period doublings lie behind it
 */
record CycleStart(Orbits orbits, Solved first, Optional<Origin> origin, int doublings) {
  /** The sample at a bifurcation, and how a branch is said to stop there. */
  record Origin(Diagram.Sample sample, Diagram.Ending ending) {}

  /** A cycle somewhere along its branch. */
  static CycleStart amid(Orbits orbits, Solved cycle, int doublings) {
    return new CycleStart(orbits, cycle, Optional.empty(), doublings);
  }

  static CycleStart from(
      Diagram.Sample sample, Diagram.Ending ending, Orbits orbits, Solved first, int doublings) {
    return new CycleStart(orbits, first, Optional.of(new Origin(sample, ending)), doublings);
  }
}
