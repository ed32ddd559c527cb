package org.trophic.io.xpp;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.definition.ModelReader;
import org.trophic.model.syntax.Span;

/**
 * An XPPAUT file in the model language.
 *
 * @param origins for each line of the text, the place in the .ode file that it comes from
 * @param notes on the lines that are skipped, or may not do what they seem to
 */
public record Translation(String text, List<Span> origins, List<Problem> notes) {
  /** Whether a file's name ends in .ode, in any letter case. */
  public static boolean isNeededFor(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".ode");
  }

  /**
   * Translates the text of an .ode file into a valid model.
   *
   * @throws ModelException with the line of the .ode file that is wrong or is not supported
   */
  public static Translation of(String source, String ode) {
    Lines lines = Lines.of(source, ode);
    List<Entry> entries =
        Stream.<Entry>concat(
                lines.lines().stream().flatMap(line -> new EntryReader(line).read().stream()),
                lines.notes().stream().flatMap(note -> Stream.of(note, note.asRemark())))
            .toList();
    Translation translation;
    try {
      translation = new ModelWriter(source, entries).write();
    } catch (ModelException e) {
      // What is missing may stand on a line that was lost.
      throw new ModelException(
          Stream.concat(e.problems().stream(), Notes.told(lines.notes()).stream()).toList());
    }
    try {
      new ModelReader(Map.of()).read(source, translation.text());
    } catch (ModelException e) {
      throw translation.located(e);
    }
    return translation;
  }

  /** Moves the problems that lie in the translated text to their lines of the .ode file. */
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
