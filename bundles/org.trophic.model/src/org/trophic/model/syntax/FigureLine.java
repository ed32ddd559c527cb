package org.trophic.model.syntax;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The statement {@code figure "Title": ANALYSIS OPTIONS}. It is no part of the model, so its words
 * are judged only when the figure is wanted.
 *
 * @param words the analysis and its options, without their quotes
 * @param span from the keyword to the last word
 * @param text the whole line with its comment, as it was written
 */
public record FigureLine(String title, List<Token> words, Span span, String text) {
  public static final String KEYWORD = "figure";

  /** The figure lines of a text, whatever is wrong with its other lines. */
  public static List<FigureLine> in(String source, String text) {
    return Parser.parse(source, text).figures();
  }

  /** A model's full form, and then the figure lines of the text that it was read from. */
  public static String carried(String text, String full) {
    List<FigureLine> lines = in("", text);
    return lines.isEmpty()
        ? full
        : lines.stream().map(FigureLine::text).collect(Collectors.joining("\n", full + "\n", "\n"));
  }

  /** The line that is read as this title and these words. A break in one becomes a space. */
  public static String written(String title, List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\p{L}\\p{N}_./:,+=@%-]+") ? word : quoted(word))
        .collect(Collectors.joining(" ", KEYWORD + " " + quoted(title) + ": ", ""));
  }

  static String quoted(String text) {
    return '"' + text.replaceAll("\r\n?|\n", " ").replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }
}
