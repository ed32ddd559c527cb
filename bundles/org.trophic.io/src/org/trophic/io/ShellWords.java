package org.trophic.io;

import java.util.List;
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

  /** A here-document that gives a text to standard input, unexpanded. */
  public static String input(String text) {
    String end = "MODEL";
    while (text.contains(end)) {
      end += "_";
    }
    return " <<'" + end + "'\n" + text + (text.endsWith("\n") ? "" : "\n") + end + "\n";
  }
}
