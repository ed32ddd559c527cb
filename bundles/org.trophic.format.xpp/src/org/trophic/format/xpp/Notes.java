package org.trophic.format.xpp;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.trophic.format.xpp.Entry.Note;
import org.trophic.model.Problem;

/** Puts notes in the order of the file, and says each thing once. */
final class Notes {
  private static final int MOST_LINES = 12;

  private Notes() {}

  static List<Problem> told(List<Note> notes) {
    return notes.stream()
        .sorted(Comparator.comparingInt(note -> note.span().line()))
        .collect(Collectors.groupingBy(Note::message, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(alike -> alike.getFirst().span().problem(alike.getFirst().message() + others(alike)))
        .toList();
  }

  private static String others(List<Note> alike) {
    List<String> lines =
        alike.stream().map(note -> String.valueOf(note.span().line())).distinct().skip(1).toList();
    return lines.isEmpty()
        ? ""
        : " (also on line%s %s%s)"
            .formatted(
                lines.size() > 1 ? "s" : "",
                lines.stream().limit(MOST_LINES).collect(Collectors.joining(", ")),
                lines.size() > MOST_LINES ? " and " + (lines.size() - MOST_LINES) + " more" : "");
  }
}
