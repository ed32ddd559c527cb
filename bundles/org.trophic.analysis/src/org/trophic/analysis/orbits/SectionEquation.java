package org.trophic.analysis.orbits;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trophic.analysis.Request;
import org.trophic.model.Model;
import org.trophic.model.ModelException;

/** A section, as two formulas that are equal on it. */
record SectionEquation(String left, String right) {
  /** The output that is the excess of the left side. */
  static final String OUTPUT = "above_the_section";

  /** An equals sign that is no part of a comparison. */
  private static final Pattern EQUALS = Pattern.compile("(?<![<>!=])=(?!=)");

  static SectionEquation of(String text) {
    String[] sides = EQUALS.split(text, -1);
    if (sides.length != 2
        || Stream.of(sides)
            .anyMatch(
                side ->
                    side.isBlank()
                        || side.chars()
                            .anyMatch(each -> each == ';' || each == '#' || each < ' '))) {
      throw new IllegalArgumentException("write a section as one equation, such as \"P = 2\"");
    }
    return new SectionEquation(sides[0].strip(), sides[1].strip());
  }

  String text() {
    return left + " = " + right;
  }

  /** Whether a state is all of one side, and so as a rule the same at every point. */
  boolean fixes(String state) {
    return left.equals(state) || right.equals(state);
  }

  /** The model with the output, which may use all that its own formulas may. */
  Model addedTo(Request request) {
    Model model = request.model();
    try {
      return request
          .services()
          .catalog()
          .read(
              model.source(),
              model.text() + "\noutput " + OUTPUT + " = (" + left + ") - (" + right + ")\n");
    } catch (ModelException refusal) {
      throw new IllegalArgumentException(refusal.problems().getFirst().message(), refusal);
    }
  }
}
