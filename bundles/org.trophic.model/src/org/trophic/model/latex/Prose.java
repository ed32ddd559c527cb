package org.trophic.model.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the formulas in a sentence, such as a theorem's statement. A formula is a run of letters,
 * Greek names, numbers and signs; everything else stays words.
 */
public final class Prose {
  /** Plain words, or the LaTeX of a formula. */
  public record Run(String text, boolean isFormula) {}

  private static final Pattern TOKEN =
      Pattern.compile("\\p{L}+(?:_?\\d+)*|\\d+(?:\\.\\d+)?|[<>!]=|->|\\S");
  private static final Pattern SIGN = Pattern.compile("[-+*/=<>]|[<>!]=|->");
  private static final Set<String> FUNCTIONS = Set.of("ln", "exp", "sqrt", "sin", "cos", "tan");

  /** After one of these, "a" is a name and no article. */
  private static final Set<String> DETERMINERS = Set.of("this", "its", "the", "each", "every");

  private Prose() {}

  /** The sentence in order; spaces and punctuation belong to the words. */
  public static List<Run> runs(String sentence) {
    String[] words = sentence.strip().split("\\s+");
    var runs = new ArrayList<Run>();
    var plain = new StringBuilder();
    for (int i = 0; i < words.length; i++) {
      int first = i;
      while (isFormula(words, i) && isFormula(words, i + 1) && !endsClause(words, first, i)) {
        i++;
      }
      String stretch = String.join(" ", List.of(words).subList(first, i + 1));
      if (isFormula(words, first)) {
        String formula = unpunctuated(stretch);
        runs.add(new Run(plain.toString(), false));
        runs.add(new Run(formula(formula), true));
        plain.setLength(0);
        stretch = stretch.substring(formula.length());
      }
      plain.append(stretch).append(i + 1 < words.length ? " " : "");
    }
    runs.add(new Run(plain.toString(), false));
    return runs.stream().filter(run -> !run.text().isEmpty()).toList();
  }

  /** The sentence as one line of LaTeX, which may be broken after any of its words. */
  public static String latex(String sentence) {
    var line = new StringBuilder();
    for (Run run : runs(sentence)) {
      for (String part : run.isFormula() ? new String[] {run.text()} : run.text().split("(?<= )")) {
        line.append(run.isFormula() ? part : Latex.text(part));
        line.append(!run.isFormula() && part.endsWith(" ") ? Latex.BREAK : "");
      }
    }
    return line.toString();
  }

  /** A comma ends a formula, unless it stands in brackets as in (K, 0). */
  private static boolean endsClause(String[] words, int first, int last) {
    String stretch = String.join("", List.of(words).subList(first, last + 1));
    return !unpunctuated(stretch).equals(stretch)
        && stretch.lastIndexOf('(') <= stretch.lastIndexOf(')');
  }

  private static boolean isFormula(String[] words, int index) {
    if (index >= words.length) {
      return false;
    }
    String word = words[index];
    if (word.matches("[aAI]")) {
      String before = index > 0 ? words[index - 1] : "";
      return DETERMINERS.contains(before)
          || SIGN.matcher(before).matches()
          || index + 1 < words.length && isSymbolic(words[index + 1]);
    }
    return isSymbolic(word);
  }

  private static boolean isSymbolic(String word) {
    String bare = unpunctuated(word);
    return !bare.isEmpty()
        && TOKEN
            .matcher(bare)
            .results()
            .map(MatchResult::group)
            .allMatch(
                token ->
                    Latex.isLetter(token.replaceAll("[_\\d]+$", ""))
                        || FUNCTIONS.contains(token)
                        || SIGN.matcher(token).matches()
                        || token.matches("\\d[\\d.]*|[(),^']"));
  }

  private static String unpunctuated(String text) {
    return text.replaceFirst("[.,:;?]$", "");
  }

  private static String formula(String plain) {
    return TOKEN
        .matcher(plain)
        .results()
        .map(token -> token(token.group(), plain.substring(token.end())))
        .collect(Collectors.joining(" "))
        .replaceAll("\\\\sqrt \\( ([^()]*) \\)", "\\\\sqrt{$1}")
        .replaceAll("\\\\sqrt(?!\\{)", "\\\\surd")
        .replaceAll(" ?\\^ (?:\\( ([^()]*) \\)|((?:- )?\\S+))", "^{$1$2}");
  }

  private static String token(String token, String rest) {
    return switch (token) {
      case "<=" -> "\\le";
      case ">=" -> "\\ge";
      case "!=" -> "\\ne";
      case "->" -> "\\to";
      case "*" -> rest.matches(" ?[\\w(].*") ? "\\cdot" : "^ *";
      default ->
          FUNCTIONS.contains(token)
              ? "\\" + token
              : Character.isLetter(token.charAt(0)) ? Latex.name(token) : token;
    };
  }
}
