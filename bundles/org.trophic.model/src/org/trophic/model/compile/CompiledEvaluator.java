package org.trophic.model.compile;

/** Runs bytecode, and turns to the careful evaluator where plain doubles fail. */
final class CompiledEvaluator implements Evaluator {
  private final Kernel[] kernels;
  private final double[] shared;
  private final double smallestSafeState;
  private final Evaluator careful;

  CompiledEvaluator(Program program, Bytecode code) {
    kernels = code.kernels;
    shared = new double[code.sharedSize];
    smallestSafeState = code.smallestSafeState;
    careful = program.interpreted();
  }

  @Override
  public void evaluate(
      double time, double[] state, double[] delayed, double[] parameters, double[] results) {
    double sum = kernels[0].run(time, state, delayed, parameters, results, shared);
    for (int i = 1; i < kernels.length; i++) {
      sum += kernels[i].run(time, state, delayed, parameters, results, shared);
    }
    if (!Double.isFinite(sum) || smallestSafeState > 0 && (isUnsafe(state) || isUnsafe(delayed))) {
      careful.evaluate(time, state, delayed, parameters, results);
    }
  }

  private boolean isUnsafe(double[] values) {
    for (double value : values) {
      if (Math.abs(value) < smallestSafeState && value != 0) {
        return true;
      }
    }
    return false;
  }
}
