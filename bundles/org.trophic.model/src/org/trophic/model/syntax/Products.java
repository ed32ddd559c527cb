package org.trophic.model.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Supplies what a formula copied from paper leaves to its reader: the signs of products, round
 * brackets, and exp for e^x.
 *
 * @param values the declared names that are neither functions nor arrays
 */
record Products(Set<String> values, Set<String> arrays) {

  private static final Set<String> JOINING =
      Set.of("and", "or", "in", "from", "step", "smooth", "hold", "repeat");
  private static final Set<String> FUNCTIONS =
      Set.of(
          "exp", "log", "ln", "sqrt", "abs", "sin", "cos", "tan", "tanh", "min", "max", "if",
          "floor", "sign", "mod");
  private static final int LONGEST_NAME = 12;

  /** Only what follows the first equals sign is a formula. */
  String mended(String line) {
    List<Token> tokens = new Lexer("", line).nextLine();
    int first =
        IntStream.range(0, tokens.size())
                .filter(i -> tokens.get(i).is("="))
                .findFirst()
                .orElse(tokens.size() - 2)
            + 1;
    if (first < 1) {
      return line;
    }
    String[] words =
        tokens.stream()
            .map(token -> line.substring(token.span().offset(), token.span().end()))
            .toArray(String[]::new);
    for (int i = first; i < tokens.size() - 1; i++) {
      respell(tokens, words, i);
    }
    var mended = new StringBuilder(line.substring(0, tokens.get(first - 1).span().end()));
    for (int i = first; i < tokens.size(); i++) {
      String gap = line.substring(tokens.get(i - 1).span().end(), tokens.get(i).span().offset());
      mended.append(isProduct(tokens, words, i) ? "*" : gap).append(words[i]);
    }
    return mended.toString();
  }

  private void respell(List<Token> tokens, String[] words, int at) {
    Token token = tokens.get(at);
    Token before = tokens.get(at - 1);
    Token after = tokens.get(at + 1);
    String lower = token.text().toLowerCase(Locale.ROOT);
    boolean isKnown = values.contains(token.text()) || arrays.contains(token.text());
    if (token.is("{")
        || token.is("[")
            && !before.is("in")
            && !arrays.contains(before.text())
            && (before.kind() == Token.Kind.NAME
                || tokens.subList(at, closing(tokens, at)).stream()
                    .noneMatch(each -> each.is(",")))) {
      int end = closing(tokens, at);
      words[at] = "(";
      words[end] = end < tokens.size() - 1 ? words[end].replaceFirst("[\\]}]", ")") : words[end];
    } else if (token.kind() != Token.Kind.NAME || isKnown) {
      return;
    } else if (FUNCTIONS.contains(lower)) {
      words[at] = lower;
    } else if (token.is("e") && after.is("^") && at + 3 < tokens.size()) {
      exponential(tokens, words, at);
    } else if (!JOINING.contains(lower)) {
      words[at] = factors(token.text()).orElse(words[at]);
    }
  }

  private static void exponential(List<Token> tokens, String[] words, int at) {
    int base = tokens.get(at + 2).is("-") ? at + 3 : at + 2;
    int end = Math.min(closing(tokens, base), tokens.size() - 2);
    boolean isBracketed = base == at + 2 && end > base;
    words[at] = "exp";
    words[at + 1] = isBracketed ? "" : "(";
    words[end] += isBracketed ? "" : ")";
  }

  /** A word as a product of declared names, as rN is of r and N. */
  private Optional<String> factors(String word) {
    if (values.contains(word)) {
      return Optional.of(word);
    }
    return IntStream.range(1, word.length() > LONGEST_NAME ? 0 : word.length())
        .map(cut -> word.length() - cut)
        .filter(cut -> values.contains(word.substring(0, cut)))
        .boxed()
        .flatMap(
            cut ->
                factors(word.substring(cut))
                    .map(rest -> word.substring(0, cut) + "*" + rest)
                    .stream())
        .findFirst();
  }

  private boolean isProduct(List<Token> tokens, String[] words, int at) {
    Token before = tokens.get(at - 1);
    if (words[at].startsWith("(") && before.kind() == Token.Kind.NAME && !isJoining(before)) {
      boolean isDelay =
          tokens.subList(at, closing(tokens, at)).stream().anyMatch(each -> each.is("t"))
              || tokens.get(at + 1).is("0") && closing(tokens, at) == at + 2;
      return values.contains(words[at - 1].replaceFirst(".*\\*", "")) && !isDelay;
    }
    return (isOperand(before) || words[at - 1].endsWith(")") || before.is("]"))
        && (isOperand(tokens.get(at)) && before.kind() != Token.Kind.NUMBER
            || tokens.get(at).kind() == Token.Kind.NAME && isOperand(tokens.get(at))
            || words[at].startsWith("(") && !tokens.get(at).is("^"))
        && !tokens.get(Math.min(at + 1, tokens.size() - 1)).is("=");
  }

  private boolean isOperand(Token token) {
    return token.kind() == Token.Kind.NUMBER
        || token.kind() == Token.Kind.NAME && !isJoining(token);
  }

  private boolean isJoining(Token token) {
    return JOINING.contains(token.text()) && !values.contains(token.text());
  }

  /** The bracket that closes one, or the line's end; the token itself if it opens none. */
  private static int closing(List<Token> tokens, int opening) {
    int open = 0;
    for (int at = opening; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      open +=
          token.is("(") || token.is("[") || token.is("{")
              ? 1
              : token.is(")") || token.is("]") || token.is("}") ? -1 : 0;
      if (open <= 0) {
        return at;
      }
    }
    return tokens.size() - 1;
  }
}
