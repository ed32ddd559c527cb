package org.trophic.model.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;

/** Words for messages about names. */
public final class Spelling {
  private static final int LONGEST = 60;

  private Spelling() {}

  /** A user's word in quotes, cut short if it is very long. */
  public static String quoted(String word) {
    return "'" + (word.length() > LONGEST ? word.substring(0, LONGEST) + "..." : word) + "'";
  }

  /** "; did you mean 'x'?" for the nearest of the known names, or nothing if none is near. */
  public static String suggestion(String word, Collection<String> known) {
    String lower = word.toLowerCase(Locale.ROOT);
    int allowed = word.length() > LONGEST ? 0 : Math.min(3, (word.length() + 1) / 3);
    return known.stream()
        .filter(
            name -> Math.abs(name.length() - word.length()) <= allowed && name.length() <= LONGEST)
        .map(name -> Map.entry(name, distance(lower, name.toLowerCase(Locale.ROOT))))
        .filter(entry -> entry.getValue() <= allowed)
        .min(Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry::getKey))
        .map(entry -> "; did you mean '" + entry.getKey() + "'?")
        .orElse("");
  }

  /**
   * How many insertions, deletions, changes and swaps of neighbours turn one word into the other.
   */
  private static int distance(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
        cost[i][j] =
            Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}
