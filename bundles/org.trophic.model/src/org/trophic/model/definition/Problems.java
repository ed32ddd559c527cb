package org.trophic.model.definition;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.expression.TooLargeException;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;
import org.trophic.model.text.Spelling;

/** Gathers problems, so that the user sees several at once. */
final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();
  private int attempts;

  void add(Problem problem) {
    found.add(problem);
    if (++attempts >= Limits.PROBLEMS) {
      throwIfAny();
    }
  }

  /** Runs a step and notes how it fails. */
  void attempt(Span place, Runnable step) {
    try {
      step.run();
    } catch (ModelException e) {
      e.problems().forEach(this::add);
    } catch (TooLargeException e) {
      found.add(place.problem(String.valueOf(e.getMessage())));
      throwIfAny();
    }
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new ModelException(
          found.stream().sorted(Comparator.comparingInt(Problem::line)).toList());
    }
  }

  static ModelException repeated(Statement statement, Statement earlier) {
    Span place = earlier.name().span();
    return statement
        .name()
        .error(
            Spelling.quoted(statement.key())
                + " is already given "
                + (place.source().equals(statement.name().span().source())
                    ? "on line " + place.line()
                    : "by the " + place.source() + ", as " + earlier.text()));
  }
}
