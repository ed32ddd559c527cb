package org.trophic.solver.fate;

import java.util.BitSet;
import org.trophic.model.definition.DefinedModel;

/**
 * The times at which a model's forcing is as it was at the start.
 *
 * @param settled when its passing changes are over; infinite if they never are
 * @param period NaN if there is no forcing, or it never repeats
 */
public record Calendar(double from, double settled, double period) {
  public static Calendar of(DefinedModel model) {
    Forcing forcing = Forcing.of(model, new BitSet());
    double period =
        model.definition().isDiscrete()
            ? MapFate.beat(forcing)
            : forcing.periods().isEmpty() ? 0 : forcing.commonPeriod();
    return new Calendar(model.from(), forcing.settled(), period > 0 ? period : Double.NaN);
  }

  public boolean repeats() {
    return period > 0;
  }

  /** The first such time after another, just late enough for its events to have run. */
  public double after(double time) {
    double next =
        repeats() ? from + period * (Math.floor((time - from) / period + 1e-6) + 1) : time;
    return next + 32 * Math.ulp(Math.max(Math.max(Math.abs(next), Math.abs(from)), 1e-100));
  }
}
