package org.trophic.solver;

/**
 * How a simulation draws what is random in a model.
 *
 * @param seed fixes the result, whatever the threads
 * @param stochastic whether processes occur one by one, and not at their mean rates
 * @param runs 0 for the rows of one path. Otherwise each column gives way to its mean, standard
 *     deviation, 2.5% and 97.5% points over so many paths, and for a population the share at 0
 */
public record Sampling(long seed, boolean stochastic, int runs, int threads) {
  public static final int MOST_RUNS = 10_000_000;

  public Sampling {
    if (runs < 0 || runs > MOST_RUNS || threads < 1) {
      throw new IllegalArgumentException(
          "give at most " + MOST_RUNS + " runs, and at least one thread");
    }
  }
}
