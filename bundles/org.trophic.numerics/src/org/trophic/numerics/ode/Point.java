package org.trophic.numerics.ode;

/** A time and a state, at which the delayed values can be looked up. */
record Point(Field field, double time, double[] state) {
  /** In an array that the next lookup overwrites. */
  double[] delayed() {
    return field.delayed(time, state);
  }

  Normal on(Normal normal) {
    return normal.at(time, state, delayed());
  }

  void evaluate(Dynamics.Function function, double[] results) {
    function.evaluate(time, state, delayed(), results);
  }
}
