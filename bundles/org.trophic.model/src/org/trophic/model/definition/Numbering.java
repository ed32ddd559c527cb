package org.trophic.model.definition;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;

/** Puts an element's numbers into the words that were written for its whole array. */
final class Numbering {

  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+(?!\\.\\p{L})");
  private static final Pattern BRACKETS = Pattern.compile("(?<=\\S)\\[([\\d, ]+)]");

  private Numbering() {}

  /** "prey i" becomes "prey 3". The words a and I are left, since they are seldom indices. */
  static String comment(String comment, Map<String, Integer> indices) {
    return numbered(comment, word -> word.matches("[aAI]") ? null : indices.get(word));
  }

  /** "m[i] > d[i]" becomes "m3 > d3". */
  static String text(String text, Map<String, Integer> indices) {
    return indices.isEmpty() || text.chars().noneMatch(Character::isLetter)
        ? text
        : BRACKETS
            .matcher(numbered(text, indices::get))
            .replaceAll(found -> found.group(1).replace(" ", "").replace(',', '_'));
  }

  private static String numbered(String words, Function<String, @Nullable Integer> number) {
    return words.isEmpty()
        ? words
        : WORD.matcher(words)
            .replaceAll(found -> Objects.toString(number.apply(found.group()), found.group()));
  }
}
