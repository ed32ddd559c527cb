package org.trophic.numerics.ode;

/**
 * Consecutive stages of an explicit Runge-Kutta step, which a system may offer as one piece of
 * straight code. Every weighted sum runs over the stages in their order, and is then multiplied by
 * the step, so that the code gives the very numbers of one evaluation after another.
 *
 * @param first the number of the first of them; the start of the step is stage 0
 * @param times of each, as a share of the step
 * @param weights of the earlier stages in each
 * @param sums the weights of further sums that are wanted
 */
public record Stages(int first, double[] times, double[][] weights, double[][] sums) {
  /** The code for them. One thread uses it. */
  public interface Code {
    /**
     * Says whether it could do its work: not near 0, or where a rate is no number.
     *
     * @param given the start, the rates there and the step; then each stage's delayed values and
     *     time
     * @param earlier the results of the stages from 1 up to the first
     * @param results the rates of each stage, and then each sum; and room for one more number
     */
    boolean run(double[] given, double[] earlier, double[] results);
  }
}
