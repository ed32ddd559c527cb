package org.trophic.solver.forced;

import java.util.BitSet;
import java.util.Optional;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.definition.Trait;
import org.trophic.model.syntax.Span;
import org.trophic.solver.fate.Forcing;
import org.trophic.solver.service.Scope;
import org.trophic.solver.stability.Equations;

/** When the rounds of a model's forcing begin, and how long they last. */
public record Stroboscope(double settled, double period) {
  /** Whether a model's cycles are found by shooting. */
  public static boolean applies(DefinedModel model) {
    return !model.definition().isDiscrete() && place(model).isPresent();
  }

  private static Optional<Span> place(DefinedModel model) {
    return Trait.FORCING
        .placeIn(model.definition())
        .or(() -> Trait.EVENTS.placeIn(model.definition()));
  }

  /** Refuses a model, at its forcing or its first event. */
  public static ModelException refusal(DefinedModel model, String reason) {
    return new ModelException(model.located(place(model).orElseThrow(), reason));
  }

  /** Refuses what shooting cannot take. */
  public static void check(DefinedModel model) {
    Scope.SHOOTING.check(model);
    if (model.definition().states().size() > Equations.MOST_STATES) {
      throw new ModelException(
          model.source(), "this analysis takes at most " + Equations.MOST_STATES + " states");
    }
    for (Event event : model.definition().events()) {
      if (event.condition().isPresent() && !event.changes().isEmpty() && model.readsThePast()) {
        throw new ModelException(
            model.located(
                event.place(),
                "this event has a condition, but cycles with such events are for models without delay; simulate it instead"));
      }
    }
  }

  /**
   * As the equations show it: the period is 0 if no forcing goes on, and NaN if it does not repeat.
   */
  public static Stroboscope of(DefinedModel model) {
    Forcing forcing = Forcing.of(model, new BitSet());
    return Double.isInfinite(forcing.settled())
        ? new Stroboscope(model.from(), Double.NaN)
        : new Stroboscope(
            forcing.settled(), forcing.periods().isEmpty() ? 0 : forcing.commonPeriod());
  }

  /**
   * The map that begins a whole number of periods after the start, once all passing changes are
   * over.
   */
  public Round round(DefinedModel model, Round.Layout layout) {
    double rounds = 1 + Math.floor((settled - model.from()) / period + 1e-9);
    return new Round(model, model.from() + rounds * period, period, layout);
  }

  /** The same with a past that suits the run from the start. */
  public Round round(DefinedModel model) {
    return round(model, Round.Layout.NONE).resolved();
  }
}
