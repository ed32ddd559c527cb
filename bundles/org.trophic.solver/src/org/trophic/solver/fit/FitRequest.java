package org.trophic.solver.fit;

import java.util.List;
import java.util.OptionalInt;

/**
 * What to fit, and how hard to search.
 *
 * @param logarithmic whether residuals are differences of logarithms
 * @param starts how many starts to try; if empty, until several agree
 * @param threads changes only the speed
 */
public record FitRequest(
    Observations data,
    List<Unknown> unknowns,
    boolean logarithmic,
    OptionalInt starts,
    long seed,
    int threads) {
  public static final long USUAL_SEED = 1;

  public FitRequest {
    unknowns = List.copyOf(unknowns);
  }

  /** The usual search, on every core. */
  public FitRequest(Observations data, List<Unknown> unknowns, boolean logarithmic) {
    this(
        data,
        unknowns,
        logarithmic,
        OptionalInt.empty(),
        USUAL_SEED,
        Runtime.getRuntime().availableProcessors());
  }
}
