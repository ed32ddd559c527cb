package org.trophic.model;

import java.util.List;
import java.util.stream.Collectors;

/** Bad input. The message is meant for the user: a line for each problem. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Problem> problems;

  public ModelException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public ModelException(Problem problem) {
    this(List.of(problem));
  }

  public ModelException(String source, String message) {
    this(Problem.in(source, message));
  }

  public List<Problem> problems() {
    return problems;
  }
}
