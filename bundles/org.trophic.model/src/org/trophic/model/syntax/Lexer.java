package org.trophic.model.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Splits a text into lines of tokens. It never fails: the parser judges what it finds. */
public final class Lexer {
  /** Signs pasted from papers and word processors, and below them their plain twins. */
  private static final String PASTED = "−–—‐‑‒－×·⋅∙∗÷∕⁄′’‘´ʹʼ＝＋（），";

  private static final String PLAIN = "-------*****///''''''=+(),";

  private static final Map<String, String> OTHER_SYMBOLS =
      Map.of(
          "**", "^", "<=", "<=", ">=", ">=", "==", "==", "!=", "!=", "..", "..", "≤", "<=", "≥",
          ">=", "≠", "!=");

  private final String source;
  private final String text;
  private int position;
  private int line;
  private int lineStart;

  /** How many tokens of the line come before its present statement. */
  private int statementStart;

  public Lexer(String source, String text) {
    this.source = source;
    this.text = text;
  }

  public boolean hasNextLine() {
    return position < text.length();
  }

  /** The tokens of the next line; the last is the end or a comment. */
  public List<Token> nextLine() {
    line++;
    lineStart = position;
    statementStart = 0;
    var tokens = new ArrayList<Token>();
    Token token;
    do {
      token = next(tokens.subList(statementStart, tokens.size()));
      tokens.add(token);
      statementStart = token.is(";") ? tokens.size() : statementStart;
    } while (token.kind() != Token.Kind.END && token.kind() != Token.Kind.COMMENT);
    position += text.startsWith("\r\n", position) ? 2 : 1;
    return tokens;
  }

  public static boolean isNamePart(int character) {
    boolean subscript = character >= '₀' && character <= '₉';
    return PASTED.indexOf(character) < 0
        && (Character.isLetterOrDigit(character)
            || character == '_'
            || subscript
            || Character.getType(character) == Character.NON_SPACING_MARK);
  }

  private Token next(List<Token> before) {
    skip(Lexer::isBlank);
    int start = position;
    int first = at(position);
    if (first == '\n') {
      return token(Token.Kind.END, "", start);
    }
    if (first == '#') {
      skip(character -> true);
      return token(Token.Kind.COMMENT, text.substring(start + 1, position).strip(), start);
    }
    if (before.size() > 2
        && before.get(1).kind() == Token.Kind.TEXT
        && before.getFirst().text().equalsIgnoreCase(FigureLine.KEYWORD)) {
      return text(false);
    }
    if (first == '"' || first == '“') {
      return text(true);
    }
    if (isDigit(first) || first == '.' && isDigit(at(position + 1))) {
      return number();
    }
    if (Character.isLetter(first) || first == '_') {
      skip(Lexer::isNamePart);
      return token(
          Token.Kind.NAME,
          Normalizer.normalize(text.substring(start, position), Normalizer.Form.NFC),
          start);
    }
    String symbol = Character.toString(first);
    String pair = symbol + Character.toString(at(position + 1));
    symbol = OTHER_SYMBOLS.containsKey(pair) ? pair : symbol;
    position += symbol.length();
    return token(Token.Kind.SYMBOL, OTHER_SYMBOLS.getOrDefault(symbol, symbol), start);
  }

  /**
   * A title or a path, or else a word of a figure line, quoted much as in a shell. A backslash is
   * itself, except before a quote or a backslash outside single quotes. An unclosed quote gives a
   * symbol.
   */
  private Token text(boolean endsAtQuote) {
    int start = position;
    var content = new StringBuilder();
    int closing = -1;
    do {
      char character = text.charAt(position++);
      int quote = closing < 0 ? "\"'“".indexOf(character) : -1;
      String escaped = closing == '\'' ? "" : closing < 0 ? "\"\\'" : "\"\\";
      if (quote >= 0 || character == closing) {
        closing = quote < 0 ? -1 : "\"'”".charAt(quote);
      } else if (character == '\\'
          && position < text.length()
          && escaped.indexOf(text.charAt(position)) >= 0) {
        content.append(text.charAt(position++));
      } else {
        content.append(character);
      }
    } while (at(position) != '\n'
        && (closing >= 0 || !endsAtQuote && at(position) != '#' && !isBlank(at(position))));
    return closing < 0
        ? token(Token.Kind.TEXT, content.toString(), start)
        : token(Token.Kind.SYMBOL, "\"", start);
  }

  private Token number() {
    int start = position;
    skip(Lexer::isDigit);
    if (at(position) == '.' && at(position + 1) != '.') {
      position++;
      skip(Lexer::isDigit);
    }
    int digits = position + (at(position + 1) == '-' || at(position + 1) == '+' ? 2 : 1);
    if ((at(position) == 'e' || at(position) == 'E') && isDigit(at(digits))) {
      position = digits;
      skip(Lexer::isDigit);
    }
    var plain = new StringBuilder();
    IntStream.range(start, position).forEach(index -> plain.appendCodePoint(at(index)));
    return token(Token.Kind.NUMBER, plain.toString(), start);
  }

  private void skip(IntPredicate wanted) {
    while (at(position) != '\n' && wanted.test(at(position))) {
      position += Character.charCount(at(position));
    }
  }

  /** The plain character at an index; any end of a line or of the text is a line feed. */
  private int at(int index) {
    int character = index < text.length() ? text.codePointAt(index) : '\n';
    int pasted = character < 128 ? -1 : PASTED.indexOf(character);
    return character == '\r' ? '\n' : pasted >= 0 ? PLAIN.charAt(pasted) : character;
  }

  private Token token(Token.Kind kind, String word, int start) {
    return new Token(
        kind, word, new Span(source, line, start - lineStart + 1, start, position - start));
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  /** Spaces of any width, invisible marks, and the end-of-file mark of DOS. */
  private static boolean isBlank(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || Character.getType(character) == Character.FORMAT
        || character == 0x1a;
  }
}
