package org.trophic.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.trophic.model.Model;
import org.trophic.model.Range;

/**
 * What to fit, and how hard to search.
 *
 * @param example the model that this one was copied from, whose ranges serve sliders and bind
 *     nothing
 * @param logarithmic whether residuals are differences of logarithms
 * @param starts how many starts to try; if empty, until several agree
 * @param threads changes only the speed
 */
public record FitRequest(
    List<Observation> data,
    List<Free> free,
    Optional<Model> example,
    boolean logarithmic,
    OptionalInt starts,
    long seed,
    int threads) {
  /**
   * A parameter or start that the fit may change.
   *
   * @param bounds if empty, the range that the model's own text gives it, if any
   */
  public record Free(String name, Optional<Range> bounds) {}

  public FitRequest {
    data = List.copyOf(data);
    free = List.copyOf(free);
  }

  /** The usual search for the named values, on every core. */
  public FitRequest(List<Observation> data, List<String> free) {
    this(
        data,
        free.stream().map(name -> new Free(name, Optional.empty())).toList(),
        Optional.empty(),
        false,
        OptionalInt.empty(),
        1,
        Runtime.getRuntime().availableProcessors());
  }
}
