package org.trophic.solver.fit;

import java.util.List;
import java.util.OptionalInt;

/** A {@link org.trophic.solver.FitRequest} with the bounds and guesses of its unknowns settled. */
public record FitPlan(
    Observations data,
    List<Unknown> unknowns,
    boolean logarithmic,
    OptionalInt starts,
    long seed,
    int threads) {
  public static final long USUAL_SEED = 1;

  public FitPlan {
    unknowns = List.copyOf(unknowns);
  }

  /** The usual search, on every core. */
  public FitPlan(Observations data, List<Unknown> unknowns, boolean logarithmic) {
    this(
        data,
        unknowns,
        logarithmic,
        OptionalInt.empty(),
        USUAL_SEED,
        Runtime.getRuntime().availableProcessors());
  }
}
