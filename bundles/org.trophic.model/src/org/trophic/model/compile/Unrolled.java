package org.trophic.model.compile;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs the stages that {@link Unrolling} has written out. One thread uses it. */
public final class Unrolled {
  /** Making the code and compiling it costs what about so many steps gain. */
  static final int WORTHWHILE_STEPS = 50_000;

  /** Beyond so many instructions and states, the calls that it saves no longer count. */
  private static final int LARGEST = 300;

  /** No step that is accepted shrinks a state by this factor. */
  private static final double MARGIN = 1e20;

  /**
   * Stages and further sums, by the weights of the stages before them. The arrays must be the same
   * objects each time.
   *
   * @param first the number of the first stage
   */
  public record Plan(
      int first, double[][] weights, double[][] sums, int delays, BitSet populations) {}

  /** What all users of a plan for some rates share. */
  static final class Shared {
    private long steps;
    private Optional<Bytecode> code = Optional.empty();

    synchronized Optional<Bytecode> after(int more, Program rates, Plan plan) {
      steps += more;
      if (code.isEmpty()
          && steps >= WORTHWHILE_STEPS
          && rates.instructions.length + 10 * rates.size() <= LARGEST) {
        code = Optional.of(new Bytecode(Unrolling.of(rates, plan), false));
      }
      return code;
    }
  }

  private final Kernel[] kernels;
  private final double[] shared;
  private final double[] parameters;

  /** The given values whose size matters, and the least that is safe. */
  private final int[] watched;

  private final double least;

  Unrolled(Bytecode code, Bytecode ofRates, Plan plan, int dimension, double[] parameters) {
    kernels = code.kernels;
    shared = new double[code.sharedSize];
    this.parameters = parameters;
    least = Math.max(Double.MIN_NORMAL, ofRates.smallestSafeState) * MARGIN;
    int delays = plan.delays();
    watched =
        ofRates.smallestSafeState == 0
            ? plan.populations().stream().toArray()
            : IntStream.concat(
                    IntStream.range(0, dimension),
                    IntStream.range(0, plan.weights().length * delays)
                        .map(k -> 2 * dimension + 1 + k + k / delays))
                .toArray();
  }

  /** Says whether the results hold. If not, the stages need an {@link Evaluator}, one by one. */
  public boolean run(double[] given, double[] earlier, double[] results) {
    for (int index : watched) {
      if (Math.abs(given[index]) < least) {
        return false;
      }
    }
    double sum = 0;
    for (Kernel kernel : kernels) {
      sum += kernel.run(0, earlier, given, parameters, results, shared);
    }
    return Double.isFinite(sum) && results[results.length - 1] == 0;
  }
}
