package org.trophic.analysis;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.trophic.model.Model;
import org.trophic.model.Quantity;

/** How a view lets the user choose one value of an option. It knows no toolkit. */
public sealed interface Control {
  /** The words beside it; perhaps none. */
  String caption();

  /** A check box, for a switch. */
  record Tick(String caption, boolean ticked) implements Control {}

  /** A number, which may be left out; the hint is what holds then, or NaN if that is found. */
  record Field(String caption, ToDoubleFunction<Model> hint) implements Control {}

  /** A text, which may be left out; the hint shows then. */
  record Phrase(String caption, String hint) implements Control {}

  /** A whole number. */
  record Count(String caption, int least, int first, int most) implements Control {}

  /**
   * One of some words, which may depend on the choices before it, and the place of the first
   * choice.
   */
  record Pick(String caption, String tip, BiFunction<Model, Choices, List<String>> items, int first)
      implements Control {
    public static Pick ofState(String caption, String tip, int first) {
      return new Pick(caption, tip, (model, choices) -> Request.stateNames(model), first);
    }
  }

  /**
   * A quantity and a range, as {@code NAME=LO:HI}.
   *
   * @param first the rank in interest of the first choice; if empty, it may stay unchosen
   */
  record Scanned(String caption, Function<Model, List<Quantity>> quantities, OptionalInt first)
      implements Control {}
}
