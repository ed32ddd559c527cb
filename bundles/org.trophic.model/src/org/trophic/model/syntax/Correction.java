package org.trophic.model.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.trophic.model.Problem;

/** A faulty line as it was probably meant. It travels as the end of a problem's message. */
public final class Correction {

  private static final String LEAD = " Write: ";
  private static final int LONGEST_LINE = 1_000;
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  /** What would only distract from a correction. */
  private static final Pattern GUESSES =
      Pattern.compile("; (did you mean '(?!parameter')|a title or a comment).*");

  private Correction() {}

  /**
   * The problems of a text, each with its corrected line where a known habit explains it.
   *
   * @param reader gives the problems of another text, so that only a line which then works is
   *     offered
   */
  public static List<Problem> added(
      String source, String text, List<Problem> problems, Function<String, List<Problem>> reader) {
    String[] lines = LINE_END.split(text, -1);
    if (problems.stream().allMatch(problem -> problem.line() == 0) || lines.length > 5_000) {
      return problems;
    }
    var habits =
        new Habits(Arrays.stream(lines).filter(line -> line.length() <= LONGEST_LINE).toList());
    var all = new ArrayList<>(problems);
    var mended = new TreeMap<Integer, String>();
    for (int number = 1; number <= lines.length; number++) {
      int own = number;
      String line = lines[number - 1];
      boolean isFaulty = problems.stream().anyMatch(problem -> problem.line() == own);
      if (line.length() <= LONGEST_LINE
          && (isFaulty || habits.isUnmarkedRate(line))
          && !habits.mended(line).equals(line)) {
        lines[number - 1] = habits.mended(line);
        mended.put(number, lines[number - 1].strip());
        if (!isFaulty) {
          all.add(
              new Problem(
                  source, number, 1, line.length(), "this is not read as a rate of change"));
        }
      }
    }
    if (mended.isEmpty()) {
      return problems;
    }
    reader.apply(String.join("\n", lines)).stream()
        .filter(remaining -> !remaining.message().contains(" is already given "))
        .forEach(remaining -> mended.remove(remaining.line()));
    return all.stream()
        .filter(problem -> problems.contains(problem) || mended.containsKey(problem.line()))
        .map(
            problem ->
                mended.containsKey(problem.line())
                    ? with(problem, mended.get(problem.line()))
                    : problem)
        .toList();
  }

  private static Problem with(Problem problem, String line) {
    String message = GUESSES.matcher(problem.message()).replaceFirst("");
    return new Problem(
        problem.source(),
        problem.line(),
        problem.column(),
        problem.length(),
        message + (message.endsWith("?") ? "" : ".") + LEAD + line);
  }

  /** The line that a problem offers in place of its own. */
  public static Optional<String> in(Problem problem) {
    int at = problem.message().indexOf(LEAD);
    return at < 0 ? Optional.empty() : Optional.of(problem.message().substring(at + LEAD.length()));
  }

  /** A text with the corrections that its problems offer. */
  public static String applied(String text, List<Problem> problems) {
    String[] parts = LINE_END.splitWithDelimiters(text, -1);
    problems.stream()
        .filter(problem -> 2 * problem.line() - 2 < parts.length)
        .forEach(problem -> in(problem).ifPresent(line -> parts[2 * problem.line() - 2] = line));
    return String.join("", parts);
  }
}
