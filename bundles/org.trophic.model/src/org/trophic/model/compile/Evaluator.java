package org.trophic.model.compile;

/**
 * Computes a program's results without allocating. It has working storage, so one thread owns it.
 */
public interface Evaluator {
  void evaluate(
      double time, double[] state, double[] delayed, double[] parameters, double[] results);
}
