package org.trophic.solver.service;

import java.util.List;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.syntax.Span;

/**
 * Another program's file in the model language.
 *
 * @param origins for each line of the text, the place in the file that it comes from
 * @param notes on the lines that are skipped, or may not do what they seem to
 */
public record Translation(String text, List<Span> origins, List<Problem> notes) {
  /** Moves the problems that lie in the translated text to their lines of the file. */
  public ModelException located(ModelException failure) {
    return new ModelException(failure.problems().stream().map(this::located).distinct().toList());
  }

  private Problem located(Problem problem) {
    boolean here =
        problem.source().equals(origins.getFirst().source())
            && problem.line() > 0
            && problem.line() <= origins.size();
    return here ? origins.get(problem.line() - 1).problem(problem.message()) : problem;
  }
}
