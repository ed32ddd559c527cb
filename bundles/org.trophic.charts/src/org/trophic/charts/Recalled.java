package org.trophic.charts;

import java.util.List;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Option;

/**
 * The choices of a kept figure, in a view whose controls may not be able to say them all.
 *
 * @param shown what the controls gave once they were set to the figure
 */
record Recalled(Choices figure, Choices shown) {
  static final Recalled NONE = new Recalled(Choices.NONE, Choices.NONE);

  /** Each option keeps the figure's words until the user changes its control. */
  Choices over(Choices chosen, Analysis analysis) {
    Choices all = chosen;
    for (Option<?> option : analysis.options()) {
      if (figure.has(option)
          && option != Analysis.SET
          && chosen.words(option).equals(shown.words(option))) {
        all = all.with(option, figure.words(option));
      }
    }
    return all;
  }

  /** Names the options that change the result and have no control. */
  String remark(Analysis analysis) {
    List<String> unseen =
        figure.arguments(
            analysis.options().stream()
                .filter(
                    option ->
                        !shown.has(option)
                            && option != Analysis.SET
                            && !option.is(Option.Mark.DRAWING))
                .toList());
    return unseen.isEmpty() ? "" : "With " + String.join(" ", unseen) + ", until Reset. ";
  }
}
