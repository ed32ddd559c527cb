package org.trophic.solver.fate;

/**
 * The depths to which populations fall before they recover. Towards a heteroclinic loop they take
 * turns, each trough deeper than the last by a constant factor, and no run could go on for long.
 */
final class Troughs {
  /** Depths, in e-folds below a population's peak. */
  private static final double SHALLOW = 3;

  private static final double DEEP = 100;

  private final Course course;

  /** For each population its last two troughs, and the depth so far of the present one. */
  private final double[][] depths;

  Troughs(Course course) {
    this.course = course;
    depths = new double[course.size][3];
  }

  /**
   * Takes the last step, and says whether the troughs of several populations deepen ever faster.
   */
  boolean watch() {
    boolean deepening = false;
    int recovered = 0;
    for (int i = 0; i < depths.length; i++) {
      double[] own = depths[i];
      if (course.isPopulation(i) && course.state[i] < Math.exp(-SHALLOW) * course.peaks[i]) {
        own[2] = Math.max(own[2], course.depth(i, course.level(i, course.state[i])));
      } else if (own[2] > 0) {
        own[0] = own[1];
        own[1] = own[2];
        own[2] = 0;
      }
      recovered += own[1] > DEEP ? 1 : 0;
      boolean deepened = own[0] > 0 && own[1] > Math.max(DEEP, 1.01 * own[0]);
      deepening |= deepened && own[2] > 5 * DEEP && own[2] > 2 * own[1] - own[0];
    }
    return deepening && recovered > 1;
  }
}
