package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.ModelReader;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.solver.service.Translation;

/** The lines of a translation, each with the place in the file that it comes from. */
final class Script {
  private final StringBuilder text = new StringBuilder();
  private final List<Span> origins = new ArrayList<>();

  Script copy() {
    var copy = new Script();
    copy.text.append(text);
    copy.origins.addAll(origins);
    return copy;
  }

  void line(Span origin, String statement, String... comments) {
    String comment =
        Arrays.stream(comments).filter(each -> !each.isEmpty()).collect(Collectors.joining("; "));
    text.append(statement).append(comment.isEmpty() ? "" : "  # " + comment).append('\n');
    origins.add(origin);
    checkSize(text.length(), origin);
  }

  /** A state, with its start and its rate. */
  void state(Span origin, String name, String start, String rate, String... comments) {
    line(origin, "variable " + name + " = " + start, comments);
    line(origin, name + "' = " + rate);
  }

  static void checkSize(long characters, Span origin) {
    if (characters > Limits.FILE_MEGABYTES << 20) {
      throw origin.error(
          "the translation is larger than " + Limits.FILE_MEGABYTES + " MB, which is the limit");
    }
  }

  Translation translation(List<Problem> notes) {
    return new Translation(text.toString(), List.copyOf(origins), notes);
  }

  /** What it defines so far; a fault is placed in the file. */
  Definition read() {
    try {
      return new ModelReader(Map.of())
          .read(origins.getFirst().source(), text.toString())
          .definition();
    } catch (ModelException e) {
      throw translation(List.of()).located(e);
    }
  }
}
