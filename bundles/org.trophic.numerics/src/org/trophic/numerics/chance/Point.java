package org.trophic.numerics.chance;

/** A place on a noisy path, which is reused. */
final class Point {
  final double[] state;

  /** The values of the Wiener processes. */
  final double[] noises;

  double time;

  Point(Noisy system) {
    state = new double[system.dimension()];
    noises = new double[system.noises()];
  }

  void place(double when, Brownian brownian, double grain) {
    time = when;
    brownian.at(when, grain, noises);
  }

  void copy(Point other) {
    time = other.time;
    System.arraycopy(other.state, 0, state, 0, state.length);
    System.arraycopy(other.noises, 0, noises, 0, noises.length);
  }
}
