package org.trophic.analysis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Words for a POSIX shell, in which users' text stays text. */
public final class ShellWords {
  private ShellWords() {}

  public static String quoted(String word) {
    return word.matches("[A-Za-z0-9_./:,+=@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public static String line(List<String> words) {
    return words.stream().map(ShellWords::quoted).collect(Collectors.joining(" "));
  }

  /**
   * A line with here-documents, which give texts unexpanded.
   *
   * @param inputs by descriptor; standard input is 0
   */
  public static String line(List<String> words, Map<Integer, String> inputs) {
    var line = new StringBuilder(line(words));
    var texts = new StringBuilder();
    new TreeMap<>(inputs)
        .forEach(
            (descriptor, text) -> {
              String end = descriptor == 0 ? "MODEL" : "DATA";
              while (text.contains(end)) {
                end += "_";
              }
              line.append(" " + (descriptor == 0 ? "" : descriptor) + "<<'" + end + "'");
              texts.append(text + (text.endsWith("\n") ? "" : "\n") + end + "\n");
            });
    return inputs.isEmpty() ? line.toString() : line + "\n" + texts;
  }
}
